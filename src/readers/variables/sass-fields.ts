import { randomUUID } from 'node:crypto'
import { checkDepth } from '../../core/problems/limits.js'
import type { Entries, Evaluated } from './evaluated.js'
import { sassList } from './sass-lists.js'

// sass-embedded hands over a value without its written form, so there Sass itself describes the
// variables, in one string of fields. A value is three fields: key, type and text. The members of
// a list or map follow it, and a value of type `end` closes them. A list's text tells how it is
// written, and the key of a string in a list is that string with its quotes.

const GAP = `<${randomUUID().slice(0, 8)}>`

/**
 * A Sass function over the members of a map or list. Sass copies a string for each addition, so
 * fields gather in the short `$recent`, which is added to `$fields` only at an inner list or map.
 */
const describer = (signature: string, loop: string): string => `
@function ${signature} {
  $fields: "";
  $recent: "";
  @each ${loop}
    $type: meta.type-of($value);
    @if map.get($leaves, $type) { $recent: "#{$recent}#{$key}${GAP}#{$type}${GAP}#{$value}${GAP}"; }
    @else if map.get($groups, $type) {
      $members: "";
      @if $type == map { $members: of-map(keep-slashes($value), false); }
      @else { $members: of-list(keep-slashes($value)); }
      $form: "#{list.separator($value)} #{list.is-bracketed($value)}";
      $fields: "#{$fields}#{$recent}#{$key}${GAP}#{$type}${GAP}#{$form}${GAP}#{$members}";
      $recent: "";
    }
  }
  @return "#{$fields}#{$recent}${GAP}end${GAP}${GAP}";
}`

/**
 * `14px/1.5` in a list or map is divided as soon as a variable takes it. So it is looked at inside a
 * list of one, which `zip` makes, and is replaced by its text.
 */
const KEEP_SLASHES = `
@function keep-slashes($group) {
  @if not string.index(meta.inspect($group), "/") { @return $group; }
  $is-map: meta.type-of($group) == map;
  $values: $group;
  @if $is-map { $values: map.values($group); }
  $index: 0;
  @each $one in list.zip($values) {
    $index: $index + 1;
    $text: meta.inspect($one);
    $is-numeric: $text != "" and string.index("0123456789.+-", string.slice($text, 1, 1));
    @if $is-numeric and string.index($text, "/") and not string.index($text, " ") {
      @if $is-map { $group: map.set($group, list.nth(map.keys($group), $index), $text); }
      @else { $group: list.set-nth($group, $index, $text); }
    }
  }
  @return $group;
}`

/** Defines `of-map($map, $keys-are-names)`, whose result `readFields` reads. */
export const DESCRIBERS = `
$leaves: (number: 1, string: 1, color: 1, bool: 1, "null": 1, calculation: 1);
$groups: (map: 1, list: 1, arglist: 1);
${KEEP_SLASHES}
${describer(
  'of-list($list)',
  `$value in $list {
    $key: "";
    @if meta.type-of($value) == string { $key: meta.inspect($value); }`,
)}
${describer(
  'of-map($map, $keys-are-names)',
  `$key, $value in $map {
    @if not $keys-are-names and meta.type-of($key) != string { $key: meta.inspect($key); }`,
)}`

function readEntries(fields: Iterator<string, undefined>, depth: number): Entries {
  checkDepth(depth)
  const entries: Entries = []
  for (;;) {
    const [key = '', type = 'end', text = ''] = [0, 1, 2].map(() => fields.next().value)
    if (type === 'end') return entries
    let value: Evaluated = text
    if (type === 'map') value = { map: readEntries(fields, depth + 1) }
    else if (type.endsWith('list')) {
      const [separator = '', brackets] = text.split(' ')
      value = sassList(readEntries(fields, depth + 1), separator, brackets === 'true')
    } else if (type === 'number') value = { number: text }
    else if (type === 'color') value = { color: text }
    else if (type === 'bool') value = text === 'true'
    else if (type === 'null') value = null
    entries.push([key, value])
  }
}

export const readFields = (text: string): Entries => readEntries(text.split(GAP).values(), 0)
