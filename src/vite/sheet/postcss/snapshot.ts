import type { AtRule, ChildNode, Declaration, Node, Root, Rule, Source } from 'postcss'
import { MAY_HOLD_BLOCK } from '../../../core/request/languages.js'
import { ensure } from '../../../core/data/plain-data.js'
import { isColorMixGuard } from '../../../core/extract/at-rules.js'
import { restoreLightDark } from '../../../core/extract/light-dark-polyfill.js'
import { copyTree, eachKeptDeclaration, eachNode } from './copy-tree.js'
import type { CopySettings } from './copy-tree.js'
import { needsPlugin } from './plugin-syntax.js'

// The project's PostCSS plugins should apply to values, but prefixers and polyfills also add keys,
// rewrite selectors, flatten layers and consume custom media. So the sheet is copied before they
// run, and only the new values are carried over. A declaration and all that plugins clone from it
// share one `source` object, which is how they are matched.

type BySource<Item> = Map<Source | undefined, Item>
/** What plugins made of a written declaration: itself, or a copy with the same `source`. */
type Descendant = Pick<Declaration, 'prop' | 'value' | 'parent'>

/** Whether a plugin renamed a custom property. Prefixers never do, and polyfills mark their own. */
const isNewCustom = ({ prop }: Descendant, written: string): boolean =>
  prop !== written && written.startsWith('--') && /^--(?!csstools-)/.test(prop)

function conditionsAround(node: Node | undefined): number {
  if (!node) return 0
  const atRule = node.type === 'atrule' ? (node as AtRule) : undefined
  const isCondition =
    atRule && /^(?:supports|media)$/i.test(atRule.name) && !isColorMixGuard(atRule)
  return Number(Boolean(isCondition)) + conditionsAround(node.parent)
}

/**
 * Leaves out the copies that a polyfill puts under `@supports` or `@media`. If the declaration that
 * it left in place refers to its private `--csstools-` properties, the copy is kept instead.
 */
function unconditional<Item extends Descendant>(descendants: Item[]): Item[] {
  if (descendants.length < 2) return descendants
  const usable = descendants.filter(({ value }) => !value.includes('--csstools-'))
  const depths = usable.map(({ parent }) => conditionsAround(parent))
  const least = depths.reduce((a, b) => Math.min(a, b), Infinity)
  return usable.length > 0 ? usable.filter((_, index) => depths[index] === least) : descendants
}

/** Gives a written declaration its new value, and the custom properties that were made of it. */
function carryOver(node: Declaration, all: Descendant[] = []): void {
  const descendants = unconditional(all.filter(({ prop }) => prop === node.prop))
  const home = (descendants[0] ?? all[0])?.parent
  const customs = all.filter(
    (descendant) => isNewCustom(descendant, node.prop) && descendant.parent === home,
  )
  for (const { prop, value } of customs) node.cloneBefore({ prop, value })
  if (customs.length > 0 && descendants.length === 0) node.remove()
  // If the written value is still among them, the others are fallbacks for it.
  if (!descendants.some(({ value }) => value === node.value))
    node.value = descendants.at(-1)?.value ?? node.value
}

function declarationsIn(container: Root | Rule): Declaration[] {
  const found: Declaration[] = []
  eachNode(container, (node) => void (node.type === 'decl' && found.push(node)))
  return found
}

function definitionsIn(root: Root): AtRule[] {
  const definitions: AtRule[] = []
  root.walkAtRules(/^custom-(?:media|selector)$/i, (node) => void definitions.push(node))
  return definitions
}

function isPlainBlock(node: ChildNode): node is Rule {
  if (node.type !== 'rule' || !MAY_HOLD_BLOCK.test(node.selector)) return false
  let isPlain = !needsPlugin(node)
  eachNode(node, (inner) => void (isPlain &&= !needsPlugin(inner)))
  return isPlain
}

const topLevelOf = (node: Node): ChildNode =>
  node.parent && node.parent.type !== 'root' ? topLevelOf(node.parent) : (node as ChildNode)

function removeWithEmptyParents(node: Node): void {
  const { parent } = node
  node.remove()
  if (parent?.type !== 'root' && parent?.nodes?.length === 0) removeWithEmptyParents(parent)
}

/** Mixins copy declarations under `@media` too, so only a copy under `@supports` counts here. */
function polyfillCopiesAmong(descendants: Declaration[]): Declaration[] {
  const present = descendants.filter(({ parent }) => parent)
  const kept = unconditional(present)
  const isUnderTest = ({ parent }: Declaration): boolean =>
    [parent, parent?.parent].some((node) => (node as AtRule | undefined)?.name === 'supports')
  return kept.some(isUnderTest)
    ? []
    : present.filter((descendant) => !kept.includes(descendant) && isUnderTest(descendant))
}

/** A sheet as it was before the project's PostCSS plugins ran. */
export class Snapshot {
  readonly #settings: CopySettings
  readonly #written: Root
  /** The property of every declaration, also of those that the copy leaves out. */
  readonly #properties: BySource<string> = new Map()
  #isPlainCss = true

  constructor(live: Root, settings: CopySettings) {
    this.#settings = settings
    this.#written = copyTree(live, settings)
    eachNode(live, (node) => {
      if (node.type === 'decl') this.#properties.set(node.source, node.prop)
      this.#isPlainCss &&= !needsPlugin(node)
    })
  }

  /** The sheet with the written structure and the processed values. */
  restore(processed: Root): { root: Root; isRebuilt: boolean } {
    const descendants: BySource<Descendant[]> = new Map()
    let isTraceable = true
    eachKeptDeclaration(processed, this.#settings, ({ source, prop, parent }, value) => {
      isTraceable &&= this.#properties.has(source)
      ensure(descendants, source, () => []).push({ prop, value, parent })
    })
    for (const node of declarationsIn(this.#written)) carryOver(node, descendants.get(node.source))
    const isAsWritten = this.#isPlainCss && isTraceable
    const root = isAsWritten
      ? this.#written
      : this.#undoPolyfills(copyTree(processed, this.#settings))
    restoreLightDark(root, processed)
    return { root, isRebuilt: !isTraceable }
  }

  /** For a sheet whose rules come from plugins: takes out what prefixers and polyfills added. */
  #undoPolyfills(root: Root): Root {
    // A block that needed no plugin goes back as it was written, in the place of what it became.
    const blocks: BySource<Rule> = new Map()
    for (const block of this.#written.nodes.filter(isPlainBlock)) {
      for (const { source } of declarationsIn(block)) blocks.set(source, block)
    }
    const others: BySource<Declaration[]> = new Map()
    for (const node of declarationsIn(root)) {
      const block = blocks.get(node.source)
      if (block?.parent === this.#written) root.insertBefore(topLevelOf(node), block)
      if (block) removeWithEmptyParents(node)
      else ensure(others, node.source, () => []).push(node)
    }

    for (const [source, descendants] of others) {
      const prop = this.#properties.get(source) ?? ''
      if (!descendants.some((descendant) => descendant.prop === prop)) continue
      for (const descendant of descendants)
        if (descendant.prop !== prop && !isNewCustom(descendant, prop)) descendant.remove()
      for (const copy of polyfillCopiesAmong(descendants)) removeWithEmptyParents(copy)
    }
    const kept = new Set(definitionsIn(root).map(({ source }) => source))
    return root.append(definitionsIn(this.#written).filter(({ source }) => !kept.has(source)))
  }
}
