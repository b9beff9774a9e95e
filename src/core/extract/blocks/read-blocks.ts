import type { AtRule, Container, Node, Root, Rule } from 'postcss'
import { checkDepth, copyBudget } from '../../problems/limits.js'
import type { Budget } from '../../problems/limits.js'
import { excerpt, SheetError } from '../../problems/sheet-error.js'
import { isColorMixGuard, nameOf } from '../at-rules.js'
import { blockPaths, nestedPaths } from './block-selector.js'
import { keyOf, valueOf } from '../css-text.js'
import { findBlocks } from './find-blocks.js'
import type { Tree } from '../tree.js'

interface Group {
  tree: Tree
  depth: number
}

const headOf = (atRule: AtRule): string => excerpt(`@${atRule.name} ${atRule.params}`.trim())

function checkPlacement(block: Rule): void {
  for (let node: Node | undefined = block.parent; node?.parent; node = node.parent) {
    const atRule = node.type === 'atrule' ? (node as AtRule) : undefined
    if (atRule && (nameOf(atRule) === 'layer' || isColorMixGuard(atRule))) continue
    throw new SheetError(
      atRule
        ? `A block cannot be under "${headOf(atRule)}": its values are fixed at build time. ` +
            'Move it to the top level, or drop the "@" if this was meant as a key.'
        : `A block cannot be inside "${excerpt((node as Rule).selector)}". Move it to the top level.`,
      atRule ?? block,
    )
  }
}

function valueAndGroup(key: string, node: Node): SheetError {
  return new SheetError(
    `The key "${excerpt(key)}" is used both as a value and as a group. Rename one of them.`,
    node,
  )
}

function openGroup(parent: Group, path: string[], rule: Rule): Group {
  const depth = parent.depth + path.length
  checkDepth(depth, rule)
  let { tree } = parent
  for (const key of path) {
    let entry = tree.get(key)
    if (!entry) tree.set(key, (entry = { value: new Map(), node: rule }))
    if (typeof entry.value === 'string') throw valueAndGroup(key, rule)
    tree = entry.value
  }
  return { tree, depth }
}

function fillGroups(container: Container, groups: Group[], level: number, spend: Budget): void {
  checkDepth(level, container)
  for (const node of container.nodes ?? []) {
    if (node.type === 'decl') {
      spend(groups.length - 1, node)
      const key = keyOf(node)
      const value = node.important ? `${valueOf(node)} !important` : valueOf(node)
      for (const { tree } of groups) {
        if (typeof tree.get(key)?.value === 'object') throw valueAndGroup(key, node)
        tree.set(key, { value, node })
      }
    } else if (node.type === 'rule') {
      const paths = nestedPaths(node)
      spend((groups.length - 1) * paths.flat().length + (groups.length - 1) * paths.length, node)
      const inner = groups.flatMap((group) => paths.map((path) => openGroup(group, path, node)))
      fillGroups(node, inner, level + 1, spend)
    } else if (node.type === 'atrule') {
      if (isColorMixGuard(node)) fillGroups(node, groups, level + 1, spend)
      else {
        throw new SheetError(
          `"${headOf(node)}" cannot be in a block. Move it out, or drop the "@" to make it a key.`,
          node,
        )
      }
    }
  }
}

/** The data of all blocks, merged; `undefined` for a sheet that has none. */
export function readBlocks(root: Root): Tree | undefined {
  const blocks = findBlocks(root)
  if (blocks.length === 0) return undefined
  const top: Group = { tree: new Map(), depth: 0 }
  const spend = copyBudget()
  for (const { rule } of blocks) {
    checkPlacement(rule)
    const groups = blockPaths(rule).map((path) => openGroup(top, path, rule))
    fillGroups(rule, groups, 0, spend)
  }
  return top.tree
}
