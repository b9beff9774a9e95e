import type { Entry, Tree } from '../extract/tree.js'
import { setOwn } from '../data/plain-data.js'
import type { PlainData } from '../data/plain-data.js'
import type { SheetError } from '../problems/sheet-error.js'
import { keyNamer } from './key-namer.js'
import type { Rename } from './key-namer.js'
import { originsFor } from './origins.js'

export interface Shaping {
  rename: Rename | undefined
  /** Comes before `mapValue`. */
  convertColor?: (value: string, writtenKey?: string) => string
  mapValue: ((value: string, path: string[]) => unknown) | undefined
  /** Turns an entry into a tree of its own, where it stands for one. */
  unfold?: (entry: Entry) => string | Tree
  onCollision?: (error: SheetError) => void
}

/** Applies the name and value transformers, and gives plain data. */
export function shapeTree(
  tree: ReadonlyMap<string, Entry>,
  shaping: Shaping,
  path: string[] = [],
): PlainData {
  const { convertColor, mapValue, unfold } = shaping
  const nameKey = keyNamer(shaping.rename, shaping.onCollision)
  const data: PlainData = {}
  const origins = originsFor(data)
  for (const [written, entry] of tree) {
    const key = nameKey(written, entry.node)
    origins.set(key, entry.node)
    const value = unfold ? unfold(entry) : entry.value
    if (typeof value !== 'string') {
      setOwn(data, key, shapeTree(value, { ...shaping, unfold: undefined }, [...path, key]))
    } else {
      const text = convertColor ? convertColor(value, written) : value
      setOwn(data, key, mapValue ? mapValue(text, [...path, key]) : text)
    }
  }
  return data
}
