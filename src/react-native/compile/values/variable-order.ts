import { checkLength } from '../../../core/problems/limits.js'
import type { Token } from '../../format.js'
import { variablesIn } from './fold.js'

/** The resolver follows references by recursion, which a phone's stack allows only so far. */
const SAFE_CHAIN = 50

/**
 * For a sheet with a long chain of references, the variables in an order in which each needs only
 * earlier ones; for any other, nothing. Refuses a variable that could expand past the limit.
 */
export function evaluationOrder(definitions: Map<string, Token[][]>): string[] {
  const done = new Map<string, { chain: number; length: number }>()
  const entered = new Set<string>()
  const pending = [...definitions.keys()]
  let longest = 0

  for (let name = pending.pop(); name !== undefined; name = pending.pop()) {
    if (done.has(name)) continue
    const values = definitions.get(name) ?? []
    if (!entered.has(name)) {
      entered.add(name)
      pending.push(name)
      for (const next of values.flatMap(variablesIn)) if (!entered.has(next)) pending.push(next)
      continue
    }
    const result = { chain: 1, length: 0 }
    for (const tokens of values) {
      const inner = variablesIn(tokens).flatMap((next) => done.get(next) ?? [])
      const own = tokens.filter((token) => token[0] !== 'var').join(' ').length
      result.length = Math.max(
        result.length,
        inner.reduce((sum, { length }) => sum + length, own),
      )
      for (const { chain } of inner) result.chain = Math.max(result.chain, chain + 1)
    }
    checkLength(result.length, name)
    done.set(name, result)
    longest = Math.max(longest, result.chain)
  }
  return longest > SAFE_CHAIN ? [...done.keys()] : []
}
