import type { Token, Variables } from '../format.js'
import type { StyleVariables } from '../public-types.js'
import { attempt, evaluate } from './evaluate.js'
import type { Surroundings } from './evaluate.js'

/** Words, commas and slashes; a string or a function call stays whole. */
const WORDS = /(?:"[^"]*"|'[^']*'|[^\s,/(]|\((?:[^()]|\([^)]*\))*\))+|[,/]/g

/** The custom properties that one element sets. */
export interface Level {
  /** The winner first. */
  written: Variables[]
  /** From JavaScript. They win over the sheet's. */
  given: StyleVariables
}

function tokensOf({ written, given }: Level, name: string): Token[] | null | undefined {
  const value = given[name] ?? given[name.slice(2)]
  if (value !== undefined) return String(value).match(WORDS) ?? []
  return written.find((variables) => name in variables)?.[name]
}

/** What values can depend on in an element, given what they can in its parent. */
export function within(parent: Surroundings, level: Level, order: string[]): Surroundings {
  const known = new Map<string, string[] | undefined>()
  const around: Surroundings = {
    ...parent,
    variable(name) {
      if (known.has(name)) return known.get(name)
      const tokens = tokensOf(level, name)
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
