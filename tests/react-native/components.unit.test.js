// What components ask of a sheet besides a style.
import { expect, test } from 'vitest'
import { resolveStyle } from '../../src/native.js'
import { withoutOverridden } from '../../src/react-native/components/look/without-overridden.js'
import { linesOf } from '../../src/react-native/components/look/number-of-lines.js'
import { variableOf } from '../../src/react-native/components/look/variable-value.js'
import { cascadeOf } from '../../src/react-native/resolver/cascade.js'
import { readNative } from '../support/read.js'

const cascade = (css, classNames, context) =>
  cascadeOf(readNative(css).nativeSheet, [{}, { classNames }], { platform: 'ios', ...context })

test.for([
  '.a:first-child',
  '.a:not(:last-child)',
  '.a:not(:not(:nth-child(odd)))',
  '.a:not(:only-child, .b)',
  ':not(:last-child) > .a',
  '.a:not(:last-child > *)',
])('%s matches only where the position is known', (selector) => {
  const { nativeSheet } = readNative(`${selector} { top: 1px }`)
  const at = (position) => resolveStyle(nativeSheet, 'a', { ...position, ancestors: [position] })
  expect([at({ index: 0, count: 2 }), at({})]).toEqual([{ top: 1 }, {}])
})

test('positions that the sheet cannot tell apart share one style', () => {
  const { nativeSheet } = readNative('.a:not(:last-child) { top: 1px }')
  const at = (index, count) => resolveStyle(nativeSheet, 'a', { index, count })
  expect(at(1, 3)).toBe(at(70, 90))
})

test.for([
  ['.a:hover', undefined],
  ['.a:first-child, .b:is(.c, :last-child)', ['.a', '.b']],
  [':where(.list > :not(:last-child))', ['.list>']],
  ['.list > * + *', ['.list>']],
  ['.a:is(:where(.group):first-child *)', ['.group']],
  ['.list > :first-child .a', ['.list>']],
  ['.list :first-child', ['*']],
  [':not(.a):first-child', ['*']],
])('%s asks for the positions of %j', ([selector, names]) => {
  expect(readNative(`${selector} { top: 1px }`).nativeSheet.positions).toEqual(names)
})

const CLAMPS = `.two { overflow: hidden; display: -webkit-box; -webkit-box-orient: vertical; -webkit-line-clamp: 2 }
  .given { line-clamp: var(--lines, 3) }
  .free { -webkit-line-clamp: unset }
  .short { overflow: hidden; text-overflow: ellipsis; white-space: nowrap }
  @media (width > 600px) { .short { white-space: normal } }
  .plain { top: 0 }`

test.for([
  ['two', {}, 2],
  ['given', {}, 3],
  ['given', { variables: { lines: 5 } }, 5],
  ['two free', {}, undefined],
  ['short', {}, 1],
  ['short', { width: 700 }, undefined],
  ['plain', {}, undefined],
])('the lines of "%s" with %j are %s', ([names, context, lines]) => {
  const own = cascade(CLAMPS, names, context)
  expect(linesOf(own, own.rules)).toBe(lines)
})

test('what becomes a prop is no style on a phone, and gives no warning', () => {
  const css = `${CLAMPS} .icon { color: red; fill: currentcolor; stroke-width: 2px }`
  expect(readNative(css).warnings).toEqual([])
  const { styleOf, declaredBy, rules } = cascade(css, 'two icon')
  expect(styleOf(rules)).toEqual({ overflow: 'hidden', color: 'red' })
  expect(declaredBy(rules)).toMatchObject({ fill: 'red', strokeWidth: 2 })
})

test.for([
  ['--link', 'white'],
  ['link', 'white'],
  ['--gap', 16],
  ['--zero', 0],
  ['--half', '50%'],
  ['--tint', 'rgba(255, 255, 255, 0.5)'],
  ['--fonts', '"A B", serif'],
  ['--none', undefined],
])('the variable %s is %s, though no rule reads it', ([name, value]) => {
  const css = `:root { --ink: black; --link: var(--ink); --u: 0.5rem; --gap: calc(var(--u) * 2); --zero: 0;
      --half: 50%; --tint: color-mix(in srgb, var(--ink) 50%, transparent); --fonts: "A B", serif }
    @media (prefers-color-scheme: dark) { :root { --ink: white } }`
  expect(variableOf(cascade(css, '', { colorScheme: 'dark' }), name)).toBe(value)
})

test('a file in a variable of the root stays out of the sheet until a rule reads it', () => {
  const sheetWith = (rule) =>
    JSON.stringify(readNative(`:root { --art: url(a.png) } ${rule}`).nativeSheet)
  expect(sheetWith('')).not.toContain('a.png')
  expect(sheetWith('.a { background-image: var(--art) }')).toContain('a.png')
})

test.for([
  ['paddingTop paddingBottom paddingLeft marginTop', 'paddingVertical', 'paddingLeft marginTop'],
  ['marginStart marginRight marginTop', 'marginInline', 'marginTop'],
  ['marginTop marginBottom', 'marginBlockEnd', 'marginTop'],
  ['paddingStart paddingEnd', 'paddingLeft', 'paddingEnd'],
  ['top start right width', 'inset', 'width'],
  ['flexGrow flexShrink flexBasis flexDirection', 'flex', 'flexDirection'],
  ['rowGap columnGap', 'gap', ''],
  ['gap', 'rowGap', 'gap'],
  ['borderTopWidth borderTopColor', 'borderWidth', 'borderTopColor'],
  ['borderTopStartRadius borderBottomLeftRadius', 'borderRadius', ''],
  ['borderTopStartRadius borderRadius', 'borderStartStartRadius', 'borderRadius'],
  ['boxShadow', 'shadowOpacity', ''],
  ['minWidth width', 'height', 'minWidth width'],
])('of %s, a style with %s leaves "%s"', ([keys, own, left]) => {
  const style = Object.fromEntries(keys.split(' ').map((key) => [key, 1]))
  const rest = withoutOverridden(style, { [own]: 0, margin: undefined })
  expect(Object.keys(rest).join(' ')).toBe(left)
  expect(rest === style).toBe(keys === left)
})

test('on the web from right to left, left covers the end', () => {
  const style = { start: 1, end: 1, paddingStart: 1, paddingEnd: 1 }
  expect(withoutOverridden(style, { left: 0, paddingRight: 0 }, true)).toEqual({
    start: 1,
    paddingEnd: 1,
  })
})
