import type { AtRule, ChildNode, Container, Declaration, Root, Rule } from 'postcss'
import type { TextNode } from '../../../core/extract/node-text.js'

/** Which rules a tree has: all, or with `exports` only those that may hold a block or a custom. */
export type KeptRules = 'exports' | 'whole'

/** Like PostCSS's `walk`, but cheaper, for a visitor that adds and removes nothing. */
export function eachNode(container: Container, visit: (node: TextNode) => void): void {
  for (const node of container.nodes ?? []) {
    if (node.type === 'comment') continue
    visit(node)
    if (node.type !== 'decl') eachNode(node, visit)
  }
}

export interface CopySettings {
  keptRules: KeptRules
  /** The selector, parameters or value to give a node's copy; `undefined` leaves the node out. */
  textOf(node: TextNode): string | undefined
}

/** These may match too much. */
const BLOCK_OR_TYPO = /export|share/i
const DEFINITION = /^(?:custom-|property|value)|export|share/i

function isWantedWhole(node: TextNode): boolean {
  if (node.type === 'decl') return node.prop.startsWith('--')
  return node.type === 'rule' ? BLOCK_OR_TYPO.test(node.selector) : DEFINITION.test(node.name)
}

/** An empty layer still orders the others, and `:exprot` is worth a warning. */
const isWantedEmpty = (node: Rule | AtRule): boolean =>
  node.type === 'rule' ? /^:[a-z]{4,8}\b/i.test(node.selector) : /^layer$/i.test(node.name)

/** `clone` would copy every child too. The class comes from the node, so PostCSS is not loaded. */
function shellOf<Kind extends TextNode | Root>(node: Kind, fields: object): Kind {
  const Shell = node.constructor as new (defaults: object) => Kind
  return new Shell({ ...fields, raws: { ...node.raws }, source: node.source })
}

function copyNode(
  node: ChildNode,
  isWhole: boolean,
  settings: CopySettings,
): ChildNode | undefined {
  if (node.type === 'comment') return settings.keptRules === 'whole' ? node.clone() : undefined
  const keepsAll = isWhole || isWantedWhole(node)
  const children = node.type === 'decl' ? [] : copyChildren(node, keepsAll, settings)
  if (!keepsAll && children.length === 0 && (node.type === 'decl' || !isWantedEmpty(node))) {
    return undefined
  }
  const text = settings.textOf(node)
  if (text === undefined) return undefined
  let copy: TextNode
  if (node.type === 'decl') {
    copy = shellOf(node, { prop: node.prop, value: text, important: node.important })
  } else {
    const head = node.type === 'rule' ? { selector: text } : { name: node.name, params: text }
    copy = adopt(shellOf(node, head), node.nodes && children)
  }
  return copy
}

function copyChildren(container: Container, isWhole: boolean, settings: CopySettings): ChildNode[] {
  const copies: ChildNode[] = []
  for (const node of container.nodes ?? []) {
    const copy = copyNode(node, isWhole, settings)
    if (copy) copies.push(copy)
  }
  return copies
}

function adopt<Parent extends Container>(
  parent: Parent,
  children: ChildNode[] | undefined,
): Parent {
  for (const child of children ?? []) Object.assign(child, { parent })
  return children ? Object.assign(parent, { nodes: children }) : parent
}

/** Visits the declarations that `copyTree` would keep, with the values that it would give them. */
export function eachKeptDeclaration(
  container: Container,
  settings: CopySettings,
  visit: (node: Declaration, value: string) => void,
  isWhole = settings.keptRules === 'whole',
): void {
  for (const node of container.nodes ?? []) {
    if (node.type === 'comment') continue
    const keepsAll = isWhole || isWantedWhole(node)
    const text = keepsAll || node.type !== 'decl' ? settings.textOf(node) : undefined
    if (text === undefined) continue
    if (node.type === 'decl') visit(node, text)
    else eachKeptDeclaration(node, settings, visit, keepsAll)
  }
}

/** A copy that PostCSS plugins cannot reach. Each node keeps its `source`. */
export function copyTree(root: Root, settings: CopySettings): Root {
  return adopt(shellOf(root, {}), copyChildren(root, settings.keptRules === 'whole', settings))
}
