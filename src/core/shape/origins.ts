import type { Node } from 'postcss'

/** What made a key: a node of the compiled sheet, or a preprocessor's variable or map key by name. */
export type Origin = Node | string

/** Kept apart from the data, so that they are not exported or compared with it. */
const origins = new WeakMap<object, Map<string, Origin>>()

/** The map in which to note what made each key of an object. */
export function originsFor(data: object): Map<string, Origin> {
  const noted = new Map<string, Origin>()
  origins.set(data, noted)
  return noted
}

export const originsOf = (data: unknown): ReadonlyMap<string, Origin> | undefined =>
  origins.get(data as object)
