import type { Node } from 'postcss'
import { excerpt, SheetError } from '../problems/sheet-error.js'

export type Rename = (name: string) => string
export type NameKey = (written: string, at?: Node) => string

/**
 * Names the keys of one object, and refuses to give two of them one name.
 * With `onCollision`, the later key is reported there and keeps its written name.
 */
export function keyNamer(rename?: Rename, onCollision?: (error: SheetError) => void): NameKey {
  if (!rename) return (written) => written
  const owners = new Map<string, string>()
  return (written, at) => {
    const name: unknown = rename(written)
    if (typeof name !== 'string') {
      throw new SheetError(
        `propertyNameTransformer gave ${String(name)} for "${excerpt(written)}". Return a string.`,
        at,
      )
    }
    const owner = owners.get(name)
    if (owner === undefined) {
      owners.set(name, written)
      return name
    }
    const error = new SheetError(
      `The keys "${excerpt(owner)}" and "${excerpt(written)}" both become "${excerpt(name)}". ` +
        'Rename one of them.',
      at,
    )
    if (!onCollision) throw error
    onCollision(error)
    return written
  }
}
