import * as queries from '@csstools/media-query-list-parser'
import { Inapplicable } from '../selectors/selector-test.js'

export type Comparison = '<' | '<=' | '=' | '>=' | '>'

export interface Feature {
  name: string
  comparison: Comparison
  /** Absent in `(hover)`. */
  value: string | undefined
  /** Whether it was written as `width >= 40em`, rather than with a colon. */
  isRange: boolean
}

export type Condition = Feature | { operator: 'all' | 'any' | 'not'; operands: Condition[] }

export interface Query {
  inverse: boolean
  type: string
  condition: Condition
}

type MediaNode =
  queries.MediaCondition['media'] | queries.MediaInParens['media'] | queries.MediaFeature['feature']

const MIRRORED: Record<string, Comparison> = {
  '<': '>',
  '<=': '>=',
  '=': '=',
  '>=': '<=',
  '>': '<',
}

function rangeOf(
  name: string,
  operator: string | false,
  value: object,
  mirrored: boolean,
): Feature {
  const comparison = (mirrored ? MIRRORED[String(operator)] : operator) as Comparison
  return { name: name.toLowerCase(), comparison, value: String(value).trim(), isRange: true }
}

function conditionOf(node: MediaNode): Condition {
  if (queries.isMediaCondition(node) || queries.isMediaInParens(node))
    return conditionOf(node.media)
  if (queries.isMediaFeature(node)) return conditionOf(node.feature)
  if (queries.isMediaNot(node)) return { operator: 'not', operands: [conditionOf(node.media)] }
  if (queries.isMediaConditionList(node)) {
    const operands = [node.leading, ...node.list.map(({ media }) => media)].map(conditionOf)
    return { operator: queries.isMediaConditionListWithAnd(node) ? 'all' : 'any', operands }
  }
  if (queries.isMediaFeatureRangeValueNameValue(node)) {
    const low = rangeOf(node.getName(), node.valueOneOperatorKind(), node.valueOne, true)
    const high = rangeOf(node.getName(), node.valueTwoOperatorKind(), node.valueTwo, false)
    return { operator: 'all', operands: [low, high] }
  }
  if (queries.isMediaFeatureRange(node)) {
    const mirrored = queries.isMediaFeatureRangeValueName(node)
    return rangeOf(node.getName(), node.operatorKind(), node.value, mirrored)
  }
  if (!queries.isMediaFeaturePlain(node) && !queries.isMediaFeatureBoolean(node)) {
    throw new Inapplicable(`${String(node).trim()} is not a media feature`)
  }
  const [, bound, name = ''] = /^(?:(min|max)-)?(.*)$/s.exec(node.getName().toLowerCase()) ?? []
  const value = 'value' in node ? String(node.value).trim() : undefined
  return { name, comparison: bound ? (bound === 'min' ? '>=' : '<=') : '=', value, isRange: false }
}

export function parseMedia(params: string): Query[] {
  const always: Condition = { operator: 'all', operands: [] }
  if (!params.trim()) return [{ inverse: false, type: 'all', condition: always }]
  return queries.parse(params, { preserveInvalidMediaQueries: true }).map((query) => {
    if (queries.isMediaQueryInvalid(query)) throw new Inapplicable('it is not a valid media query')
    const isTyped = queries.isMediaQueryWithType(query)
    return {
      inverse: isTyped && query.getModifier().toLowerCase() === 'not',
      type: (isTyped && query.getMediaType().toLowerCase()) || 'all',
      condition: query.media ? conditionOf(query.media) : always,
    }
  })
}
