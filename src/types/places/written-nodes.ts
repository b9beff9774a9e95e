import type { AnyNode, Node, Root } from 'postcss'
import { ensure } from '../../core/data/plain-data.js'
import type { Position } from '../../core/problems/sheet-error.js'
import { packageOf, parseWritten, positionIn } from './written-sheet.js'

const CSS_GROUP = /^(?:media|supports|container|layer|scope|starting-style|theme)$/i
/** A placeholder of Sass, or the definition of a mixin in Less. */
const NOT_EMITTED = /^%|^[.#][\w-]+\s*\(/

/** Whether a node reaches the CSS as it stands, unlike one in a mixin, a condition or a loop. */
function isCertain({ parent }: Node): boolean {
  if (!parent || parent.type === 'root') return true
  const { name, selector = '' } = parent as { name?: string; selector?: string }
  return (
    (name === undefined ? !NOT_EMITTED.test(selector) : CSS_GROUP.test(name)) && isCertain(parent)
  )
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

/** Finds the nodes of a compiled sheet in the text of its files, with no source map. */
export class WrittenNodes {
  readonly #trees = new Map<string, Root | false>()
  /** The nodes of a tree by their signatures, and its custom properties by their names too. */
  readonly #indexes = new Map<Root, Map<string, Node[]>>()

  treeOf(file: string): Root | undefined {
    return ensure(this.#trees, file, () => parseWritten(file) ?? false) || undefined
  }

  /** Certain where a file spells out as many nodes of this look as the compile has. */
  spelledOut(node: Node, file: string, accepts = isCertain): Position | undefined {
    const signature = signatureOf(node)
    const twins = this.#lookUp(node.root(), signature)
    const candidates = this.#lookUp(this.treeOf(file), signature).filter(accepts)
    const found = candidates.length === twins.length ? candidates[twins.indexOf(node)] : undefined
    return found && positionIn(file, found)
  }

  /** By its look, also in a mixin. A custom property that Tailwind or PostCSS has moved, by its name. */
  likely(node: Node, files: string[]): Position | undefined {
    const own = files.filter((file) => !packageOf(file))
    const alike = own.map((file) => this.spelledOut(node, file, () => true)).find(Boolean)
    const { prop = '' } = node as { prop?: string }
    if (alike || !prop.startsWith('--')) return alike
    const found = files.flatMap((file) =>
      this.#lookUp(this.treeOf(file), prop).map((declaration) => {
        const isOfTheme = (declaration.parent as { name?: string }).name === 'theme'
        return { file, declaration, rank: (packageOf(file) ? 0 : 2) + Number(isOfTheme) }
      }),
    )
    const best = found.sort((first, second) => first.rank - second.rank).at(-1)
    return best && positionIn(best.file, best.declaration)
  }

  #lookUp(root: Root | undefined, key: string): Node[] {
    if (!root) return []
    const index = ensure(this.#indexes, root, () => {
      const nodes = new Map<string, Node[]>()
      root.walk((node) => {
        if (node.type === 'comment') return
        ensure(nodes, signatureOf(node), () => []).push(node)
        if (node.type === 'decl' && node.prop.startsWith('--'))
          ensure(nodes, node.prop, () => []).push(node)
      })
      return nodes
    })
    return index.get(key) ?? []
  }
}
