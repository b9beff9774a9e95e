import type { Condition, Feature, Query } from '../../../core/extract/media/media-query.js'
import { pixelsOf } from './media-test.js'

// `__mediaQueries` has the form of the css-mediaquery package: alternatives of `and` lists, with
// `min-` and `max-` but no ranges, and with `not` only for a whole query.

interface Expression {
  modifier: 'min' | 'max' | undefined
  feature: string
  value: string | undefined
}

export interface MediaEntry {
  inverse: boolean
  type: string
  expressions: Expression[]
}

const MAX_ALTERNATIVES = 64
/** `width < 1px` becomes `max-width: 0.999px`. No screen reports so small a step. */
const STEP = 0.001
const OPPOSITE = { '<': '>=', '<=': '>', '>': '<=', '>=': '<', '=': undefined } as const

function expressionOf(
  { name, comparison, value, isRange }: Feature,
  rem: number,
): Expression | undefined {
  const modifier = comparison === '=' ? undefined : comparison.startsWith('>') ? 'min' : 'max'
  const isSize = /(?:width|height)$/.test(name) && value !== undefined
  if (!isSize || (!isRange && /^(?:0|[\d.]+(?:px|rem))$/.test(value))) {
    return comparison.length === 1 && modifier ? undefined : { modifier, feature: name, value }
  }
  const pixels = pixelsOf(value, rem)
  const step = comparison === '>' ? STEP : comparison === '<' ? -STEP : 0
  if (pixels === undefined) return undefined
  return { modifier, feature: name, value: `${Number((pixels + step).toFixed(6))}px` }
}

/** The alternatives that a condition comes to; `undefined` if the form cannot say it. */
function alternativesOf(condition: Condition, rem: number): Expression[][] | undefined {
  if ('unknown' in condition) return undefined
  if (!('operator' in condition)) {
    const expression = expressionOf(condition, rem)
    return expression && [[expression]]
  }
  const { operator, operands } = condition
  if (operator === 'not') {
    const [inner] = operands
    const comparison = inner && 'comparison' in inner && OPPOSITE[inner.comparison]
    return comparison ? alternativesOf({ ...inner, comparison, isRange: true }, rem) : undefined
  }
  let all: Expression[][] = operator === 'all' ? [[]] : []
  for (const operand of operands) {
    const next = alternativesOf(operand, rem)
    if (!next || all.length > MAX_ALTERNATIVES) return undefined
    all =
      operator === 'any'
        ? [...all, ...next]
        : all.flatMap((left) => next.map((right) => [...left, ...right]))
  }
  return all
}

/** Readers compare the type with `Platform.OS`, so `native` becomes `ios` and `android`. */
function withPlatforms(query: Query): Query[] | undefined {
  if (query.type !== 'native') return [query]
  if (!query.inverse) return ['ios', 'android'].map((type) => ({ ...query, type }))
  const isBare = 'operands' in query.condition && query.condition.operands.length === 0
  return isBare ? [{ ...query, inverse: false, type: 'web' }] : undefined
}

function entriesOf(list: Query[], rem: number): MediaEntry[] | undefined {
  const entries: MediaEntry[] = []
  for (const query of list.flatMap((written) => withPlatforms(written))) {
    if (!query) return undefined
    const { inverse, type, condition } = query
    const alternatives = alternativesOf(condition, rem)
    if (!alternatives || (inverse && alternatives.length > 1)) return undefined
    entries.push(...alternatives.map((expressions) => ({ inverse, type, expressions })))
  }
  return entries
}

function intersect(outer: MediaEntry, inner: MediaEntry): MediaEntry[] {
  const [type = 'all', otherType] = new Set(
    [outer.type, inner.type].filter((name) => !/^(?:all|screen)$/.test(name)),
  )
  return otherType
    ? []
    : [{ inverse: false, type, expressions: [...outer.expressions, ...inner.expressions] }]
}

/** The entries for queries nested in each other; `undefined` if the form cannot say them. */
export function mediaEntries(nested: Query[][], rem: number): MediaEntry[] | undefined {
  return nested
    .map((list) => entriesOf(list, rem))
    .reduce((outer, inner) => {
      const both = outer && inner && [...outer, ...inner]
      if (!both || both.length > MAX_ALTERNATIVES || both.some(({ inverse }) => inverse))
        return undefined
      return outer.flatMap((first) => inner.flatMap((second) => intersect(first, second)))
    })
}
