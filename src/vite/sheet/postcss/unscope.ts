import type { AtRule, ChildNode, Helpers, Input, Root, Rule } from 'postcss'
import { isScoped, textIn } from '../../../core/extract/node-text.js'
import type { TextNode } from '../../../core/extract/node-text.js'
import { valueKey } from '../../../core/shape/loose-key.js'
import { eachNode } from './copy-tree.js'

// postcss-modules acts after the project's visitors and before their `OnceExit`. It scopes names,
// consumes `:export` and `@value`, and puts in the files that `composes` names. The data should
// show none of that.

export const exportRulesIn = (nodes: ChildNode[]): Rule[] =>
  nodes.filter((node): node is Rule => node.type === 'rule' && node.selector === ':export')

/** What a class map takes from these rules, each as a `valueKey`. */
export function blockValuesOf(rules: Rule[]): Set<string> {
  const values = new Set<string>()
  for (const rule of rules)
    rule.walkDecls(({ prop, value }) => void values.add(valueKey(prop, value)))
  return values
}

/** Follows one CSS Module through postcss-modules. */
export class Unscoper {
  blockValues = new Set<string>()
  readonly #root: Root
  readonly #unscoped = new Map<TextNode, string>()
  readonly #foreignInputs = new Set<Input | undefined>()
  #topLevel: ChildNode[] = []
  #holder: AtRule | undefined

  constructor(root: Root) {
    this.#root = root
    this.note()
  }

  /** Notes the texts that are about to be scoped. A later call replaces an earlier one's notes. */
  note(): void {
    this.#topLevel = [...this.#root.nodes]
    eachNode(this.#root, (node) => {
      if (isScoped(node) || node.type === 'atrule') this.#unscoped.set(node, textIn(node))
    })
  }

  /**
   * postcss-modules has removed `:export`. This puts it back, so that the remaining plugins process
   * its values: last and in an at-rule of its own, where no minifier merges it with other rules.
   */
  afterScoping({ AtRule }: Helpers): void {
    const known = new Set(this.#topLevel)
    const ownInputs = new Set(this.#topLevel.map(({ source }) => source?.input))
    for (const node of this.#root.nodes) {
      const input = node.source?.input
      if (!known.has(node) && !ownInputs.has(input)) this.#foreignInputs.add(input)
    }
    const consumed = exportRulesIn(this.#topLevel).filter(({ parent }) => !parent)
    this.blockValues = blockValuesOf(consumed)
    if (consumed.length === 0) return
    const { source } = this.#root
    this.#holder = new AtRule({ name: 'style-exports', source }).append(consumed)
    this.#root.push(this.#holder)
  }

  /** Reads the tree with the rules that were consumed in their places. The page gets none of them. */
  read<Result>(reader: () => Result): Result {
    const root = this.#root
    const page = root.nodes.filter((node) => node !== this.#holder)
    const isConsumed = (node: ChildNode): boolean =>
      node.parent ? node.parent === this.#holder : node.type === 'atrule' && node.name === 'value'
    // Inserting through PostCSS would change the spacing of the page's own rules.
    root.nodes = [...page]
    let previous: ChildNode | undefined
    for (const node of this.#topLevel) {
      if (isConsumed(node)) {
        root.nodes.splice(previous ? root.nodes.indexOf(previous) + 1 : 0, 0, node)
        Object.assign(node, { parent: root })
      }
      if (node.parent === root) previous = node
    }
    const result = reader()
    root.nodes = page
    return result
  }

  /** A node's text as it was before scoping; `undefined` for a node that is not the sheet's own. */
  textOf(node: TextNode): string | undefined {
    if (this.#foreignInputs.has(node.source?.input)) return undefined
    return this.#unscoped.get(node) ?? textIn(node)
  }
}
