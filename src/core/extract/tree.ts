import type { Node } from 'postcss'

/** Keys and values as written, each with the node to blame for it. */
export type Tree = Map<string, Entry>

export interface Entry {
  value: string | Tree
  node: Node
}
