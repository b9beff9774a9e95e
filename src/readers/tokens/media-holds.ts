import { calc } from '@csstools/css-calc'
import { all, any, not } from '../../core/extract/matching/verdict.js'
import type { Verdict } from '../../core/extract/matching/verdict.js'
import { featureValue, KEYWORD_FEATURES } from '../../core/extract/media/media-features.js'
import type { Condition, Feature, Query } from '../../core/extract/media/media-query.js'
import type { MediaValues } from '../../core/options/parse-themes.js'

/** A screen with one of these keywords also matches those before it. */
const INCLUDES_LESSER = /^(?:color-gamut|(?:video-)?dynamic-range)$/

function valueOnPage(name: string, media: MediaValues): string | number | undefined {
  const [width, height] = [media.get('width'), media.get('height')]
  const ratio = width && height ? Number(width) / Number(height) : undefined
  if (media.has(name) || ratio === undefined) return media.get(name)
  if (name === 'orientation') return ratio > 1 ? 'landscape' : 'portrait'
  return name === 'aspect-ratio' ? ratio : undefined
}

/** `calc(40em - 1px)` is `639px`. */
const withoutMath = (value: string): string =>
  value.includes('(')
    ? calc(
        value.replace(
          /(?<![\d.])([\d.]+)r?em\b/gi,
          (_, number: string) => `${16 * Number(number)}px`,
        ),
      )
    : value

/** `(-webkit-min-device-pixel-ratio: 2)` is `(resolution >= 2x)`. */
function withoutPrefix(feature: Feature): Feature {
  const [match, bound] = /^-webkit-(?:(min|max)-)?device-pixel-ratio$/.exec(feature.name) ?? []
  if (!match) return feature
  const comparison = bound ? (bound === 'min' ? '>=' : '<=') : feature.comparison
  return { ...feature, name: 'resolution', comparison, value: feature.value && `${feature.value}x` }
}

function featureHolds({ name, comparison, value, isRange }: Feature, media: MediaValues): Verdict {
  const actual = valueOnPage(name, media)
  if (actual === undefined) return undefined
  if (value === undefined) return ![0, 'none', 'no-preference'].includes(actual)
  const wanted = featureValue(name, withoutMath(value))
  if (wanted === undefined) return undefined
  if (typeof actual === 'number') {
    const sign = actual === wanted ? '=' : actual < Number(wanted) ? '<' : '>'
    return comparison.includes(sign)
  }
  if (isRange || comparison !== '=') return undefined
  const keywords = INCLUDES_LESSER.test(name) ? KEYWORD_FEATURES.get(name) : undefined
  return keywords ? keywords.indexOf(actual) >= keywords.indexOf(String(wanted)) : actual === wanted
}

function conditionHolds(condition: Condition, media: MediaValues): Verdict {
  if ('unknown' in condition) return undefined
  if ('name' in condition) return featureHolds(withoutPrefix(condition), media)
  const verdicts = condition.operands.map((operand) => conditionHolds(operand, media))
  if (condition.operator === 'all') return all(verdicts)
  return condition.operator === 'any' ? any(verdicts) : not(any(verdicts))
}

/** Whether a list of queries holds on every screen with these features, whatever its others are. */
export const mediaHolds = (queries: Query[], media: MediaValues): boolean =>
  queries.some(({ inverse, type, condition }) => {
    // `@custom-media` can stand for `true`.
    const verdict = all([/^(?:all|screen|true)$/.test(type), conditionHolds(condition, media)])
    return verdict === !inverse
  })
