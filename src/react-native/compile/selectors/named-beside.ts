import { ensure } from '../../../core/data/plain-data.js'
import type { Sheet } from '../../format.js'
import type { StyleRule } from '../read-rules.js'
import type { Compound } from './selector-test.js'

function tableOf(compounds: Compound[]): Record<string, string[]> {
  const table = new Map<string, Set<string>>()
  for (const compound of compounds) {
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

/** What selectors name beside each class. A selector's first compound is its subject. */
export function namedBeside(rules: StyleRule[]): Pick<Sheet, 'beside' | 'besideAncestors'> {
  const bySelector = rules.map(({ selector }) => selector?.compounds ?? [])
  const besideAncestors = tableOf(bySelector.flatMap((compounds) => compounds.slice(1)))
  return {
    beside: [tableOf(bySelector.flat())],
    ...(Object.keys(besideAncestors).length > 0 && { besideAncestors }),
  }
}
