import type { AtRule, Declaration, Rule } from 'postcss'

export type TextNode = Declaration | Rule | AtRule

/** A node's value, selector or parameters. */
export function textIn(node: TextNode): string {
  if (node.type === 'decl') return String(node.value)
  return node.type === 'rule' ? node.selector : String(node.params)
}

export function setText(node: TextNode, text: string): void {
  if (node.type === 'decl') node.value = text
  else if (node.type === 'rule') node.selector = text
  else node.params = text
}

/** Whether a CSS Module may scope a name in this node's text. */
export function isScoped(node: TextNode): boolean {
  if (node.type === 'decl') return /animation(?:-name)?$/i.test(node.prop)
  return node.type === 'rule' || /keyframes$|^scope$/i.test(node.name)
}
