import { ensure } from '../../shape/plain-data.js'
import type { StyleRule } from './read-rules.js'

/** The field `beside` of a sheet. */
export function namedBeside(rules: StyleRule[]): Record<string, string[]> {
  const table = new Map<string, Set<string>>()
  for (const compound of rules.flatMap(({ selector }) => selector?.compounds ?? [])) {
    const { classNames, types, attributes, states } = compound
    const asked = [
      ...attributes.map(({ attribute }) => attribute),
      ...states.map((name) => `:${name}`),
    ]
    const names = [...classNames.map((name) => `.${name}`), ...types.map((name) => `<${name}`)]
    for (const name of names.length > 0 ? names : ['*']) {
      for (const item of asked) ensure(table, name, () => new Set()).add(item)
    }
  }
  return Object.fromEntries([...table].map(([name, asked]) => [name, [...asked]]))
}
