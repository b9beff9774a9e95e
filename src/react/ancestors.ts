import type { Sheet } from '../native/format.js'

// A rule may name a state or a prop of an ancestor that another sheet styles. That ancestor renders
// first, so each sheet says what it asks as soon as it is in use.

/** The `besideAncestors` of each sheet in use. */
export const ancestorTables = new Set<Record<string, string[]>>()
/** All the names in those. */
export const askedOfAncestors = new Set<string>()

export function noteAncestors({ besideAncestors }: Sheet): void {
  if (!besideAncestors) return
  ancestorTables.add(besideAncestors)
  for (const name of Object.values(besideAncestors).flat()) askedOfAncestors.add(name)
}
