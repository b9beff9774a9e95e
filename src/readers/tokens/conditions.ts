import { list } from 'postcss'
import type { Node } from 'postcss'
import valueParser from 'postcss-value-parser'
import { checkDepth } from '../../core/problems/limits.js'
import { all, any, not } from './verdict.js'
import type { Verdict } from './verdict.js'

export type Scheme = 'light' | 'dark'

/** Answers one term: a word such as `screen`, or a test with its brackets. */
type Answer = (term: string) => Verdict

const wordOf = (node: valueParser.Node | undefined): string =>
  node?.type === 'word' ? node.value.toLowerCase() : ''

/** Terms joined by `not`, `and` and `or`. A leading `not` covers all that follows. */
function evaluate(nodes: valueParser.Node[], answer: Answer, at: Node, depth = 0): Verdict {
  checkDepth(depth, at)
  const terms = nodes.filter(({ type }) => type !== 'space' && type !== 'comment')
  const verdicts: Verdict[] = []
  const isInverse = wordOf(terms[0]) === 'not'
  let negates = false
  for (const term of terms.slice(isInverse ? 1 : 0)) {
    if (wordOf(term) === 'not') negates = true
    else if (!/^(?:and|or|only)$/.test(wordOf(term))) {
      const verdict = isGroup(term)
        ? evaluate(term.nodes, answer, at, depth + 1)
        : answer(valueParser.stringify(term).replace(/\s/g, '').toLowerCase())
      verdicts.push(negates ? not(verdict) : verdict)
      negates = false
    }
  }
  const verdict = terms.some((term) => wordOf(term) === 'or') ? any(verdicts) : all(verdicts)
  return isInverse ? not(verdict) : verdict
}

function isGroup(node: valueParser.Node): node is valueParser.FunctionNode {
  if (node.type !== 'function' || node.value !== '') return false
  return node.nodes[0]?.type === 'function' || wordOf(node.nodes[0]) === 'not'
}

const holds = (condition: string, answer: Answer, at: Node): boolean =>
  // Minifiers write `(a)and (b)`, and the parser would take the word for part of what precedes it.
  evaluate(valueParser(condition.replaceAll(')', ') ')).nodes, answer, at) === true

/** Whether a query holds on every screen that prefers this scheme, whatever else is true of it. */
export function mediaHolds(query: string, scheme: Scheme, at: Node): boolean {
  const answer: Answer = (term) => {
    if (!term.includes('(')) return /^(?:all|screen|true)$/.test(term)
    const match = /^\(prefers-color-scheme(?::(.*))?\)$/.exec(term)
    return match ? (match[1] ?? scheme) === scheme : undefined
  }
  return list.comma(query).some((item) => holds(item, answer, at))
}

/** A current browser supports what is standard. A test for a vendor's prefix picks out an old one. */
export const supportsHolds = (condition: string, at: Node): boolean =>
  holds(condition, (term) => !/[(:]-(?:webkit|moz|ms|o|apple)-/.test(term), at)
