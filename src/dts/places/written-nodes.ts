import type { AnyNode, Container, Node, Root } from 'postcss'
import { ensure } from '../../data/plain-data.js'
import { isCertain } from './written-sheet.js'

/** The same before and after nesting is flattened: `.a { &-b { top: 0 } }` and `.a-b { top: 0 }`. */
function signatureOf(some: Node): string {
  const node = some as AnyNode
  let selectors = ''
  for (let at: Node | undefined = node; at; at = at.parent) {
    selectors = ((at as { selector?: string }).selector ?? '') + selectors
  }
  const own =
    node.type === 'decl' ? node.prop : node.type === 'atrule' ? /^[\w:-]*/.exec(node.params) : ''
  return `${selectors.replace(/:(?:global|local)\b|[\s&"'()]/g, '')}{${own}`
}

function bySignature(root: Container, accepts: (node: Node) => boolean): Map<string, Node[]> {
  const nodes = new Map<string, Node[]>()
  root.walk((node) => {
    if (node.type !== 'comment' && accepts(node))
      ensure(nodes, signatureOf(node), () => []).push(node)
  })
  return nodes
}

/**
 * Finds a compiled node in the sheet's own text, with no source map. That is certain where the text
 * spells out as many nodes of its look as the compile has.
 */
export function writtenNodeFinder(written: Root): (node: Node) => Node | undefined {
  const spelled = bySignature(written, isCertain)
  const compiled = new Map<Node, Map<string, Node[]>>()
  return (node) => {
    const root = node.root()
    const signature = signatureOf(node)
    const twins = ensure(compiled, root, () => bySignature(root, () => true)).get(signature)
    const candidates = spelled.get(signature)
    return candidates?.length === twins?.length
      ? candidates?.[twins?.indexOf(node) ?? 0]
      : undefined
  }
}
