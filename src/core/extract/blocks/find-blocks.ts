import type { ChildNode, Root, Rule } from 'postcss'
import { selectorsBesideBlock } from './block-selector.js'

export interface Block {
  rule: Rule
  /** Ordinary selectors in the same list, whose styles still belong to the page. */
  otherSelectors: string[]
}

/** Every block, in order. It keeps its own stack, so no depth of nesting overflows it. */
export function findBlocks(root: Root): Block[] {
  const blocks: Block[] = []
  const pending: ChildNode[] = root.nodes.toReversed()
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.type === 'rule') {
      const otherSelectors = selectorsBesideBlock(node)
      if (otherSelectors) {
        blocks.push({ rule: node, otherSelectors })
        continue
      }
    } else if (node.type !== 'atrule') continue
    const children = node.nodes ?? []
    for (let index = children.length - 1; index >= 0; index--) {
      const child = children[index]
      if (child && child.type !== 'decl') pending.push(child)
    }
  }
  return blocks
}
