import type { Token } from '../format.js'
import type { StyleVariables } from '../public-types.js'
import { attempt, evaluate } from './evaluate.js'
import type { Surroundings } from './evaluate.js'

/** Words, commas and slashes; a string or a function call stays whole. */
const WORDS = /(?:"[^"]*"|'[^']*'|[^\s,/(]|\((?:[^()]|\([^)]*\))*\))+|[,/]/g

/** What one element sets a custom property to. `null` stands for `inherit`. */
export type OwnVariables = (name: string) => Token[] | null | undefined

/** A value from JavaScript as tokens, if there is one. Its name may lack the `--`. */
export function givenTokens(given: StyleVariables | undefined, name: string): Token[] | undefined {
  const value = given?.[name] ?? given?.[name.slice(2)]
  return value == null ? undefined : (String(value).match(WORDS) ?? [])
}

/** What values can depend on in an element, given what they can in its parent. */
export function within(
  parent: Surroundings,
  ownVariables: OwnVariables,
  order: string[],
): Surroundings {
  const known = new Map<string, string[] | undefined>()
  const around: Surroundings = {
    ...parent,
    variable(name) {
      if (known.has(name)) return known.get(name)
      const tokens = ownVariables(name)
      // A variable that leads back to itself finds no value.
      known.set(name, undefined)
      const words = tokens ? attempt(() => evaluate(tokens, around)) : parent.variable(name)
      known.set(name, words)
      return words
    },
  }
  order.forEach(around.variable)
  return around
}
