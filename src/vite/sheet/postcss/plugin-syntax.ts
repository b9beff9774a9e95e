import type { TextNode } from '../../../core/extract/node-text.js'

const STANDARD_AT_RULE =
  /^(?:charset|import|namespace|media|supports|container|layer|scope|starting-style|property|page|(?:top|bottom|left|right)-[\w-]+|value|font-[\w-]+|(?:-\w+-)?(?:keyframes|document|viewport)|counter-style|view-transition|position-try|custom-(?:media|selector))$/i
/** Variables, interpolation, placeholders, `&-suffix` and nested properties. */
const PLUGIN_SYNTAX = /\$[\w({]|#\{|^[%@]|&[\w-]|:$/

/** Whether a node, apart from its children, is CSS only once a plugin has acted on it. */
export function needsPlugin(node: TextNode): boolean {
  if (node.type === 'decl') return node.parent?.type === 'root' || PLUGIN_SYNTAX.test(node.prop)
  if (node.type === 'rule') return PLUGIN_SYNTAX.test(node.selector)
  return !STANDARD_AT_RULE.test(node.name) || PLUGIN_SYNTAX.test(node.params)
}
