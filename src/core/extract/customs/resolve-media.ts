import { list } from 'postcss'
import valueParser from 'postcss-value-parser'
import type { Warn } from '../../problems/sheet-error.js'
import { unescapeCss } from '../escapes.js'
import type { Definition } from './read-customs.js'
import { appendWithin } from './reference-graph.js'
import type { Expansion } from './reference-graph.js'

interface Reference {
  name: string
  start: number
  end: number
}

/** The `(--name)` references in a query, last first, so that replacing one moves no other. */
function referencesIn(query: string): Reference[] {
  const references: Reference[] = []
  valueParser(query).walk((node) => {
    const [only, more] = node.type === 'function' && node.value === '' ? node.nodes : []
    if (only?.type !== 'word' || more || !only.value.startsWith('--')) return
    const name = unescapeCss(only.value)
    references.unshift({ name, start: node.sourceIndex, end: node.sourceEndIndex })
  })
  return references
}

const hasMediaType = (query: string): boolean => !/^(?:not\s*)?\(/i.test(query)
const isSingle = (query: string): boolean => list.space(query).length === 1
const isConjunction = (query: string): boolean => !/(?:^|[\s()])(?:or|not)[\s(]/i.test(query)

/** The queries that mean `query` with the reference replaced, or `undefined` if there are none. */
function replace(query: string, { start, end }: Reference, text: string): string[] | undefined {
  const [before, after] = [query.slice(0, start), query.slice(end)]
  const alternatives = list.comma(text)
  if (!before && !after) return alternatives
  if (!alternatives.some(hasMediaType)) {
    const fits = isSingle(text) || (isConjunction(text) && isConjunction(query))
    if (alternatives.length === 1) return [before + (fits ? text : `(${text})`) + after]
    const grouped = alternatives.map((item) => (isSingle(item) ? item : `(${item})`))
    return [`${before}(${grouped.join(' or ')})${after}`]
  }
  // A media type can only lead a query: `(color) and (--print)` is `print and (color)`.
  const terms = list.space(query).filter((term) => !/^and$/i.test(term))
  const rest = terms.filter((term) => term !== query.slice(start, end))
  const canLead = isConjunction(query) && !hasMediaType(query) && rest.length < terms.length
  if (!canLead || !alternatives.every(isConjunction)) return undefined
  if (alternatives.some((item) => /^(?:true|false)$/i.test(item))) return undefined
  return alternatives.map((item) => [item, ...rest].join(' and '))
}

/** With `--sm (width < 30em)`, `(--sm) and (hover)` is `(width < 30em) and (hover)`. */
export function* expandMedia({ value, node }: Definition, name: string, warn: Warn): Expansion {
  const pending = list.comma(value).toReversed()
  const kept = new Set<string>()
  let text = ''
  for (let query = pending.pop(); query !== undefined; query = pending.pop()) {
    let replaced: string[] | undefined
    for (const reference of query.includes('--') ? referencesIn(query) : []) {
      if (kept.has(reference.name)) continue
      const outcome = yield reference.name
      if (outcome && outcome.state !== 'cyclic') {
        appendWithin(query, outcome.text, name, node)
        replaced = replace(query, reference, outcome.text)
        if (replaced) break
        warn(`No single query can say ${name} without (${reference.name}), so it stays.`, node)
      }
      kept.add(reference.name)
    }
    if (!replaced) text = appendWithin(text, text ? `, ${query}` : query, name, node)
    else for (const item of replaced.toReversed()) pending.push(item)
  }
  return { text, state: 'resolved' }
}
