import { featureValue, KEYWORD_FEATURES } from '../../../core/extract/media/media-features.js'
import type { Condition, Feature, Query } from '../../../core/extract/media/media-query.js'
import type { Test } from '../../format.js'
import { fold } from '../values/fold.js'
import { allOf, Inapplicable } from '../selectors/selector-test.js'

const KEYWORD_FACTS = new Map([
  ['orientation', 'orientation'],
  ['prefers-color-scheme', 'colorScheme'],
  ['direction', 'direction'],
  ['dir', 'direction'],
])

/** In a media query, `em` is the root's font size too. */
export function pixelsOf(value: string, rem: number): number | undefined {
  const folded = fold(value.replace(/(?<=[\d.])em\b/gi, 'rem'), { rem, absoluteUnits: true })
  return /^(?:0|[+-]?[\d.]+px)$/.test(folded) ? Number.parseFloat(folded) : undefined
}

function ratioOf(value: string): number | undefined {
  const [width = NaN, height = 1] = value.split('/').map(Number)
  return width / height || undefined
}

function featureTest({ name, comparison, value }: Feature, rem: number): Test {
  if (value !== undefined && KEYWORD_FEATURES.has(name) && !featureValue(name, value)) {
    throw new Inapplicable(`"${value}" is not a value of ${name}`)
  }
  if (name === 'prefers-reduced-motion') return ['is', 'motion', value?.toLowerCase() ?? 'reduce']
  const fact = KEYWORD_FACTS.get(name)
  if (fact) return value ? ['is', fact, value.toLowerCase()] : ['all']
  // Tailwind puts `hover:` under this. `context.state` says whether there is a hover.
  if (name === 'hover' || name === 'any-hover') return [value === 'none' ? 'any' : 'all']
  const size = /^(?:device-)?(width|height|aspect-ratio)$/.exec(name)?.[1]
  if (!size) throw new Inapplicable(`resolveStyle does not know the media feature "${name}"`)
  const measure = size === 'aspect-ratio' ? 'ratio' : size
  if (value === undefined) return ['>', measure, 0]
  const amount = measure === 'ratio' ? ratioOf(value) : pixelsOf(value, rem)
  if (amount === undefined) throw new Inapplicable(`"${value}" is not a fixed ${size}`)
  if (comparison !== '=') return [comparison, measure, amount]
  return ['all', ['>=', measure, amount], ['<=', measure, amount]]
}

function conditionTest(condition: Condition, rem: number): Test {
  if ('unknown' in condition) throw new Inapplicable(`${condition.unknown} is not a media feature`)
  if (!('operator' in condition)) return featureTest(condition, rem)
  return [condition.operator, ...condition.operands.map((inner) => conditionTest(inner, rem))]
}

function platformTests(type: string): Test[] {
  if (type === 'all' || type === 'screen') return []
  if (type === 'native') return [['not', ['is', 'platform', 'web'], ['is', 'platform']]]
  return [['is', 'platform', type]]
}

/** Throws `Inapplicable` for a query that asks what the context cannot answer. */
export function mediaTest(list: Query[], rem: number): Test {
  if (list.length === 0) throw new Inapplicable('it is not a valid media query')
  const tests = list.map(({ inverse, type, condition }): Test => {
    const test = allOf([...platformTests(type), conditionTest(condition, rem)])
    return inverse ? ['not', test] : test
  })
  return tests.length === 1 ? allOf(tests) : ['any', ...tests]
}
