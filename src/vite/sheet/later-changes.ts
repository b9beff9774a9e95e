import type { ChildNode, Container, Node, Root, Rule } from 'postcss'
import { setText, textIn } from '../../core/extract/node-text.js'
import type { TextNode } from '../../core/extract/node-text.js'
import type { Warn } from '../../core/problems/sheet-error.js'
import { parseCompiled } from './parse-compiled.js'
import { eachNode } from './postcss/copy-tree.js'
import { headOf, originOf, pairNodes, pairSiblings } from './postcss/pair-nodes.js'

// A plugin such as UnoCSS changes a sheet's text after PostCSS. The data comes from a tree that has
// the written structure, so this compares that text with PostCSS's output, and repeats each change.

export interface LaterChanges {
  /** The tree that PostCSS ended with. */
  processed: Root
  /** Its text after the later plugins. */
  css: string
  file: string
  /** Whether its classes have their scoped names, which must not get into the data. */
  isScoped: boolean
}

const childrenOf = (node: Node): TextNode[] =>
  ((node as Container).nodes ?? []).filter((child) => child.type !== 'comment')

const isLeaf = (node: TextNode): boolean => node.type === 'decl' || !node.nodes

function descendantsOf(node: Node): TextNode[] {
  const nodes: TextNode[] = []
  eachNode(node as Container, (inner) => nodes.push(inner))
  return nodes
}

/** The heads of a node and of the rules around it. */
const pathOf = (node: Node | undefined): string =>
  !node || node.type === 'root' ? '' : `${pathOf(node.parent)}${headOf(node as TextNode)}{`

/** The child of `container` that is `node` or holds it. */
const childHolding = (node: Node | undefined, container: Node): ChildNode | undefined =>
  node && (node.parent === container ? (node as ChildNode) : childHolding(node.parent, container))

/** Changes, adds and removes in `root` what the later plugins did in the compiled CSS. */
export function applyLaterChanges(root: Root, changes: LaterChanges, warn: Warn): void {
  const { processed, css, file, isScoped } = changes
  const written = pairNodes(descendantsOf(processed), descendantsOf(root), originOf)
  const removed: TextNode[] = []
  const lost: TextNode[] = []

  /** `own` gives the part of `root` that stands for `before`, and makes it if `root` has none. */
  function repeat(before: Node, after: Node, own: () => Container): void {
    const pairs = pairSiblings(childrenOf(after), childrenOf(before))
    let previous: Node | undefined
    const add = <Copy extends ChildNode>(copy: Copy): Copy => {
      const sibling = childHolding(previous, own())
      if (sibling) own().insertAfter(sibling, copy)
      else own().prepend(copy)
      previous = copy
      return copy
    }
    for (const node of childrenOf(after)) {
      const old = pairs.get(node)
      const twin = old && written.get(old)
      if (!old) {
        if (isScoped && /[.#]/.test(pathOf(node))) lost.push(node, ...descendantsOf(node))
        else add(node.clone())
      } else if (isLeaf(old)) {
        if (twin && textIn(node) !== textIn(old)) setText(twin, textIn(node))
        previous = twin ?? previous
      } else {
        // A plugin may have flattened the nesting, and `root` may hold only the rules that export.
        let container = pathOf(twin) === pathOf(old) ? (twin as Container) : undefined
        previous = twin ?? previous
        repeat(old, node, () => (container ??= add((old as Rule).clone({ nodes: [] }))))
      }
    }
    const kept = new Set(pairs.values())
    for (const old of childrenOf(before))
      if (!kept.has(old)) removed.push(old, ...descendantsOf(old))
  }

  repeat(processed, parseCompiled(css, file, 'whole'), () => root)
  // Children first. A written rule may still hold nested ones, which PostCSS has moved out of it.
  for (const twin of removed.reverse().flatMap((old) => written.get(old) ?? [])) {
    if (childrenOf(twin).length === 0) twin.remove()
  }
  const property = lost.map(headOf).find((name) => name.startsWith('--'))
  if (!property) return
  warn(
    `Another plugin adds ${property} to a class after Vite has scoped its name, so ` +
      "scopedProperties lacks it. Give that plugin enforce: 'pre'.",
  )
}
