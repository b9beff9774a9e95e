import type { Node } from 'postcss'
import valueParser from 'postcss-value-parser'
import { parseValidSelector } from '../../core/extract/matching/valid-selector.js'
import { checkBrackets } from '../../core/problems/limits.js'

const wordOf = (node: valueParser.Node | undefined): string =>
  node?.type === 'word' ? node.value.toLowerCase() : ''

function termHolds(term: valueParser.FunctionNode): boolean {
  const [first] = term.nodes
  const isGroup = term.value === '' && (first?.type === 'function' || wordOf(first) === 'not')
  if (isGroup) return termsHold(term.nodes)
  const text = valueParser.stringify(term.nodes)
  if (/(?:^|:)\s*-(?:webkit|moz|ms|o|apple)-/i.test(text)) return false
  return term.value !== 'selector' || parseValidSelector(text.replaceAll(') ', ')')) !== undefined
}

/** Terms after `not`, or joined by `and` or by `or`. */
function termsHold(nodes: valueParser.Node[]): boolean {
  const terms = nodes.filter((node) => node.type === 'function')
  const words = new Set(nodes.map(wordOf))
  const holds = words.has('or') ? terms.some(termHolds) : terms.every(termHolds)
  return holds !== words.has('not')
}

/** A current browser supports what is standard. A test for a vendor's prefix picks out an old one. */
export function supportsHolds(condition: string, at: Node): boolean {
  checkBrackets(condition, at)
  // Minifiers write `(a)and (b)`, and the parser would take the word for part of what precedes it.
  return termsHold(valueParser(condition.replaceAll(')', ') ')).nodes)
}
