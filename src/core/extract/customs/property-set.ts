import type { ChildNode, Node } from 'postcss'
import { keyOf, parseSheet, strayPrefixOf, valueOf } from '../css-text.js'
import type { Tree } from '../tree.js'

/** The child nodes of a property set, `--card: { color: black }`; else `undefined`. */
export function parsePropertySet(value: string): ChildNode[] | undefined {
  if (!value.startsWith('{') || !value.endsWith('}')) return undefined
  try {
    const { nodes } = parseSheet(value.slice(1, -1))
    // JSON also has braces and colons, but its keys are quoted.
    const isSet = nodes.every(
      (node) =>
        node.type === 'comment' || (node.type === 'decl' && strayPrefixOf(node).length <= 1),
    )
    return isSet ? nodes : undefined
  } catch {
    return undefined
  }
}

/** A custom property's value: a tree for a property set, else the text itself. */
export function readPropertySet(value: string, node: Node): string | Tree {
  const children = parsePropertySet(value)
  if (!children) return value
  const tree: Tree = new Map()
  for (const child of children) {
    if (child.type === 'decl') tree.set(keyOf(child), { value: valueOf(child), node })
  }
  return tree
}
