import type { AnyNode, ChildNode, Node, Root, Rule } from 'postcss'
import { ensure } from '../../core/data/plain-data.js'
import type { Position } from '../../core/problems/sheet-error.js'
import type { MappedSheet } from '../sheet-reader.js'
import { packageOf, parseWritten, positionIn } from './source-tree.js'

const CSS_GROUP = /^(?:media|supports|container|layer|scope|starting-style|theme)$/i
const ROOT = /(?:^|,)\s*(?::where\()?(?::root|:host|html)\)?\s*(?:,|$)/

/** Whether a node reaches the CSS as it stands, unlike one in a mixin, a condition or a loop. */
function isCertain({ parent }: Node): boolean {
  if (!parent || parent.type === 'root') return true
  const { name, selector = '' } = parent as { name?: string; selector?: string }
  const isEmitted = name === undefined ? !selector.startsWith('%') : CSS_GROUP.test(name)
  return isEmitted && isCertain(parent)
}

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

const isWithin = (node: Node | undefined, outer: Node): boolean =>
  node !== undefined && (node === outer || isWithin(node.parent, outer))

function keysOf(node: ChildNode): string[] {
  const { line = 1 } = node.source?.start ?? {}
  const head = node.type === 'rule' ? node.selector : ''
  const isRegistration = node.type === 'atrule' && node.name === 'property'
  const name = node.type === 'decl' ? node.prop : isRegistration ? node.params : ''
  return [
    signatureOf(node),
    ...head.split('\n').map((_, index) => `${line + index}`),
    ...(name.startsWith('--') ? [name] : []),
  ]
}

/** The rule around a nested one that ends this many words earlier, if it has a line of its own. */
export function outerRule(node: Node, words: number): Node | undefined {
  if (words <= 0) return words === 0 ? node : undefined
  const { selector, parent } = node as Rule
  const own =
    selector
      ?.split(',', 1)
      .join()
      .match(/[^\s&>]+/g)?.length ?? 0
  return parent && outerRule(parent, words - own)
}

/** Finds the nodes of a compiled sheet in the text of its files, with no source map. */
export class WrittenNodes {
  readonly #trees = new Map<string, Root | false>()
  /** The nodes of a tree by their signatures, by their lines, and by the custom property they set. */
  readonly #indexes = new Map<Root, Map<string, Node[]>>()

  treeOf(file: string): Root | undefined {
    return ensure(this.#trees, file, () => parseWritten(file) ?? false) || undefined
  }

  /** The nth node with this signature, if the file has as many of them as the compiled CSS. */
  spelledOut(node: Node, file: string, accepts = isCertain): Position | undefined {
    const signature = signatureOf(node)
    const alike = this.#lookUp(node.root(), signature)
    const candidates = this.#lookUp(this.treeOf(file), signature).filter(accepts)
    const found = candidates.length === alike.length ? candidates[alike.indexOf(node)] : undefined
    return found && positionIn(file, found)
  }

  /** A guess: by signature, in mixins too, or by name for a custom property that a plugin has moved. */
  likely(node: Node, files: string[]): Position | undefined {
    const own = files.filter((file) => !packageOf(file))
    const found = own.map((file) => this.spelledOut(node, file, () => true)).find(Boolean)
    const { prop = '' } = node as { prop?: string }
    if (found || !prop.startsWith('--')) return found
    const declarations = files.flatMap((file) =>
      this.#lookUp(this.treeOf(file), prop).map((declaration) => {
        const isOfTheme = (declaration.parent as { name?: string }).name === 'theme'
        return { file, declaration, rank: (packageOf(file) ? 0 : 2) + Number(isOfTheme) }
      }),
    )
    const best = declarations.sort((first, second) => first.rank - second.rank).at(-1)
    return best && positionIn(best.file, best.declaration)
  }

  /** The start of the statement that a source map gives for a node. */
  located(node: Node, locate: MappedSheet['locate']): Position | undefined {
    const position = locate(node)
    const outer = position && this.nodeAt(position)
    if (!outer) return position
    // For a nested rule in Less, the map gives the outermost one. Its declarations tell which it is.
    const inner = (node.type === 'rule' ? (node as Rule).nodes : [])
      .filter(({ type }) => type === 'decl')
      .map((declaration) => locate(declaration))
      .map((start) => start && this.nodeAt(start)?.parent)
      .find((rule) => rule?.type === 'rule' && isWithin(rule, outer))
    return positionIn(position.file, inner ?? outer)
  }

  /** The statement at a position from a source map, which may be any place in its head. */
  nodeAt({ file, line, column = 1 }: Position): Node | undefined {
    const nodes = this.#lookUp(this.treeOf(file), `${line}`)
    const startsBefore = ({ source }: Node): boolean =>
      source?.start?.line !== line || (source?.start?.column ?? 1) <= column
    return nodes.findLast(startsBefore) ?? nodes[0]
  }

  /** Where a file registers a custom property, or sets it for the whole page. */
  onRoot(property: string, file: string): Position[] {
    const isOnRoot = ({ type, parent }: Node): boolean => {
      const { name, selector = '' } = parent as { name?: string; selector?: string }
      return type === 'atrule' || name === 'theme' || ROOT.test(selector)
    }
    const nodes = this.#lookUp(this.treeOf(file), property)
    return nodes.filter(isOnRoot).map((node) => positionIn(file, node))
  }

  #lookUp(root: Root | undefined, key: string): Node[] {
    if (!root) return []
    const index = ensure(this.#indexes, root, () => {
      const nodes = new Map<string, Node[]>()
      root.walk((node) => {
        if (node.type === 'comment') return
        for (const name of keysOf(node)) ensure(nodes, name, () => []).push(node)
      })
      return nodes
    })
    return index.get(key) ?? []
  }
}
