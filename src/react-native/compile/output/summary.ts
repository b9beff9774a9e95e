import type { AnyNode, Node } from 'postcss'
import { excerpt } from '../../../core/problems/sheet-error.js'

const MAX_EXAMPLES = 6

function labelOf(some: Node): string {
  const node = some as AnyNode
  if (node.type === 'decl') return excerpt(`${node.prop}: ${node.value}`, 32)
  return node.type === 'atrule'
    ? `@${node.name}`
    : excerpt('selector' in node ? node.selector : '', 32)
}

function isForClass(node: Node | undefined): boolean {
  if (!node) return false
  return ('selector' in node && String(node.selector).includes('.')) || isForClass(node.parent)
}

/** One warning for all that a phone will not get of rules that the user did not write. */
export function summaryOf(nodes: Node[]): string {
  // Classes first: they say more to the user than a browser's reset does.
  const labels = [...new Set([...nodes.filter(isForClass), ...nodes].map(labelOf))]
  const rest = labels.length - MAX_EXAMPLES
  return (
    'Some rules from a package or a generator cannot apply on a phone, in whole or in part: ' +
    `${labels.slice(0, MAX_EXAMPLES).join('; ')}${rest > 0 ? `; and ${rest} more` : ''}.`
  )
}
