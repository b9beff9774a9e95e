import { ensure } from '../../../core/data/plain-data.js'
import { textIn } from '../../../core/extract/node-text.js'
import type { TextNode } from '../../../core/extract/node-text.js'

type KeyOf = (node: TextNode) => string

const squeezed = (text: string): string => text.replace(/[\s"']/g, '')

/** A property, a selector or a condition, however it is spaced and quoted. */
export const headOf: KeyOf = (node) => {
  if (node.type === 'decl') return node.prop
  if (node.type === 'rule') return squeezed(node.selector)
  return `@${node.name} ${node.nodes ? squeezed(node.params) : ''}`
}

/** PostCSS plugins keep the place where a node was written, also on their copies of it. */
export const originOf: KeyOf = (node) =>
  `${node.source?.start?.offset} ${node.type === 'decl' ? node.prop : node.type}`

const contentOf: KeyOf = (node) => (node.type === 'decl' ? textIn(node) : squeezed(String(node)))

function groupBy(nodes: TextNode[], keyOf: KeyOf): Map<string, TextNode[]> {
  const groups = new Map<string, TextNode[]>()
  for (const node of nodes) ensure(groups, keyOf(node), () => []).push(node)
  return groups
}

/**
 * For each node of `from`, its counterpart in `to`: the nth with the same key. Where one side has
 * more with that key than the other, those with the same content pair first.
 */
export function pairNodes(from: TextNode[], to: TextNode[], keyOf: KeyOf): Map<TextNode, TextNode> {
  const pairs = new Map<TextNode, TextNode>()
  const pairByIndex = (ours: TextNode[], theirs: TextNode[] = []): void => {
    for (const [index, node] of ours.entries()) if (theirs[index]) pairs.set(node, theirs[index])
  }
  const others = groupBy(to, keyOf)
  for (const [key, ours] of groupBy(from, keyOf)) {
    const theirs = others.get(key) ?? []
    if (ours.length !== theirs.length) {
      const alike = groupBy(theirs, contentOf)
      for (const [text, group] of groupBy(ours, contentOf)) pairByIndex(group, alike.get(text))
    }
    const taken = new Set(ours.map((node) => pairs.get(node)))
    pairByIndex(
      ours.filter((node) => !pairs.has(node)),
      theirs.filter((node) => !taken.has(node)),
    )
  }
  return pairs
}

/** Pairs two lists of siblings by their heads. Order decides the cascade, so no two pairs cross. */
export function pairSiblings(from: TextNode[], to: TextNode[]): Map<TextNode, TextNode> {
  const pairs = pairNodes(from, to, headOf)
  const indexes = new Map(to.map((node, index) => [node, index]))
  let reached = -1
  for (const node of from) {
    const index = indexes.get(pairs.get(node) ?? node) ?? -1
    if (index > reached) reached = index
    else pairs.delete(node)
  }
  return pairs
}
