import type { Rule } from 'postcss'
import type selectorParser from 'postcss-selector-parser'
import { excerpt, SheetError } from '../../problems/sheet-error.js'
import { isPadding } from '../root-selector.js'
import { tryParseSelectors } from '../selector-libraries.js'

type Selector = selectorParser.Selector
type Part = selectorParser.Node

/** A quick test that may match too much. */
const MAY_HOLD_BLOCK = /:(?:export|share)\b/i
const PLAIN_BLOCK = /^:(?:export|share)(?: [\w -]*)?$/i
const PLAIN_KEYS = /^[\w -]+$/

/** In `&\:share`, the parser's tag is only the end of the parent's name. */
const isWholeTag = (part: Part): boolean => part.type === 'tag' && part.prev()?.type !== 'nesting'

/** Indented Sass needs `\:export`, which parses as a tag. */
const isMarker = (part: Part | undefined): boolean =>
  part !== undefined &&
  (isWholeTag(part) || (part.type === 'pseudo' && part.length === 0)) &&
  /^:(?:export|share)$/i.test(part.value ?? '')

/** Nesting plugins write a list of parents as `:is(:export a, :export b)`. */
const isGrouping = (part: Part | undefined): part is selectorParser.Pseudo =>
  part?.type === 'pseudo' && /^:(?:is|where)$/i.test(part.value)

const holdsMarker = (selector: Selector): boolean =>
  selector.nodes.some((part) => isMarker(part) || (isGrouping(part) && part.some(holdsMarker)))

/** A space ends a hex escape. After one of six digits, the parser would take it for a combinator. */
const parseList = (text: string): Selector[] | undefined =>
  tryParseSelectors(text.replace(/(\\[\da-f]{6})\s|(\\\\)/gi, '$1$2'))?.nodes

/** For a block, the ordinary selectors that share its list; for any other rule, `undefined`. */
export function selectorsBesideBlock({ selector }: Rule): string[] | undefined {
  if (!MAY_HOLD_BLOCK.test(selector)) return undefined
  if (PLAIN_BLOCK.test(selector)) return []
  const list = parseList(selector)
  if (!list) return /^:(?:export|share)\s/i.test(selector) ? [] : undefined
  if (!list.some(holdsMarker)) return undefined
  return list.filter((item) => !holdsMarker(item)).map(String)
}

function notAName(text: string, rule: Rule): SheetError {
  return new SheetError(
    `"${excerpt(text.trim())}" is not a key: a block holds only names, separated by spaces. ` +
      'Remove the punctuation, or escape it (a\\.b).',
    rule,
  )
}

const partsOf = (selector: Selector): Part[] => selector.nodes.filter((part) => !isPadding(part))

const isSpace = (part: Part): boolean => part.type === 'combinator' && part.value.trim() === ''

/** `parts` follow a marker or `&`, so each name comes after a space. */
function keysOf(parts: Part[], selector: Selector, rule: Rule, spaced = false): string[] {
  const keys: string[] = []
  for (const part of parts) {
    if (part.type === 'tag' && spaced && !part.namespace && !isMarker(part)) {
      keys.push(part.value)
    } else if (!isSpace(part)) throw notAName(String(selector), rule)
    spaced = isSpace(part)
  }
  return keys
}

function pathsOfSelector(selector: Selector, rule: Rule): string[][] {
  const [first, ...rest] = partsOf(selector)
  if (isMarker(first)) return [keysOf(rest, selector, rule)]
  if (isGrouping(first) && first.every(holdsMarker)) {
    const keys = keysOf(rest, selector, rule)
    const parents = first.nodes.flatMap((inner) => pathsOfSelector(inner, rule))
    return parents.map((path) => [...path, ...keys])
  }
  throw new SheetError(
    `A block cannot be part of "${excerpt(String(selector).trim())}". ` +
      'Move it to the top level of the sheet.',
    rule,
  )
}

const words = (text: string): string[] => text.split(' ').filter(Boolean)

/** `:export a b, :export c` gives `[['a', 'b'], ['c']]`. */
export function blockPaths(rule: Rule): string[][] {
  if (PLAIN_BLOCK.test(rule.selector)) return [words(rule.selector).slice(1)]
  const list = parseList(rule.selector)
  if (!list) throw notAName(rule.selector, rule)
  return list.filter(holdsMarker).flatMap((selector) => pathsOfSelector(selector, rule))
}

/** For a rule inside a block: `a b, & c` gives `[['a', 'b'], ['c']]`. */
export function nestedPaths(rule: Rule): string[][] {
  if (PLAIN_KEYS.test(rule.selector)) return [words(rule.selector)]
  const list = parseList(rule.selector)
  if (!list || list.some((selector) => selector.length === 0)) throw notAName(rule.selector, rule)
  return list.map((selector) => {
    const parts = partsOf(selector)
    const nests = parts[0]?.type === 'nesting'
    return keysOf(nests ? parts.slice(1) : parts, selector, rule, !nests)
  })
}
