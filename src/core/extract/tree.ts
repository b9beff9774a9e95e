import type { Node } from 'postcss'

/** Keys and values as written, each with the node that an error about it points to. */
export type Tree = Map<string, Entry>

export interface Entry {
  value: string | Tree
  node: Node
}
