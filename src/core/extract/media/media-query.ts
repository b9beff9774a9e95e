import * as queries from '@csstools/media-query-list-parser'

export type Comparison = '<' | '<=' | '=' | '>=' | '>'

export interface Feature {
  name: string
  comparison: Comparison
  /** Absent in `(hover)`. */
  value: string | undefined
  /** Whether it was written as `width >= 40em`, rather than with a colon. */
  isRange: boolean
}

/** Text in brackets that is no media feature, such as `(width >)`. Browsers take it as unknown. */
export interface Unknown {
  unknown: string
}

export type Condition =
  Feature | Unknown | { operator: 'all' | 'any' | 'not'; operands: Condition[] }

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
    return { unknown: String(node).trim() }
  }
  const [, bound, name = ''] = /^(?:(min|max)-)?(.*)$/s.exec(node.getName().toLowerCase()) ?? []
  const value = 'value' in node ? String(node.value).trim() : undefined
  return { name, comparison: bound ? (bound === 'min' ? '>=' : '<=') : '=', value, isRange: false }
}

/** The valid queries of a list. An invalid one never matches, and leaves the others as they are. */
export function parseMedia(params: string): Query[] {
  const always: Condition = { operator: 'all', operands: [] }
  if (!params.trim()) return [{ inverse: false, type: 'all', condition: always }]
  return queries.parse(params, { preserveInvalidMediaQueries: true }).flatMap((query) => {
    if (queries.isMediaQueryInvalid(query)) return []
    const isTyped = queries.isMediaQueryWithType(query)
    const type = isTyped ? query.getMediaType().toLowerCase() : 'all'
    // The parser lets these pass as a type.
    if (/^(?:|not|and|or|only|layer)$/.test(type)) return []
    return {
      inverse: isTyped && query.getModifier().toLowerCase() === 'not',
      type,
      condition: query.media ? conditionOf(query.media) : always,
    }
  })
}
