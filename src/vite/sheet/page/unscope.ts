import type { AtRule, ChildNode, Declaration, Helpers, Input, Node, Root, Rule } from 'postcss'
import { MAY_HOLD_BLOCK } from '../../../request/languages.js'
import { valueKey } from '../../../shape/loose-key.js'
import { eachNode, setText, textIn } from './copy-tree.js'
import type { Copied } from './copy-tree.js'

// postcss-modules acts after the project's visitors and before their `OnceExit`. It scopes names,
// consumes `:export`, and puts in the files that `composes` names. Of its work, the data should
// show only the substitution of `@value`.

const STAND_INS = 'style-exports-texts'

function isScoped(node: Copied): boolean {
  if (node.type === 'decl') return /animation(?:-name)?$/i.test(node.prop)
  return node.type === 'rule' || /keyframes$|^scope$/i.test(node.name)
}

/** `:global(.a) :local .b` is `.a .b`. */
function withoutScopeMarks(text: string): string {
  if (!/:(?:global|local)\b/.test(text)) return text
  return text
    .replace(/:(?:global|local)\(((?:[^()]|\((?:[^()]|\([^()]*\))*\))*)\)/g, '$1')
    .replace(/(^|[\s,(]):(?:global|local)(?![\w-])\s*/g, '$1')
    .trim()
}

function isInBlock(node: Node | undefined): boolean {
  const selector = (node as Rule | undefined)?.selector ?? ''
  return node !== undefined && (MAY_HOLD_BLOCK.test(selector) || isInBlock(node.parent))
}

const wordsOf = (text: string): string[] => text.match(/[\w-]+/g) ?? []

/** Follows one CSS Module through postcss-modules. */
export class Unscoper {
  /** What the class map took from `:export`, each as a `valueKey`. */
  readonly blockValues = new Set<string>()
  readonly #root: Root
  readonly #unscoped = new Map<Copied, string>()
  readonly #foreignInputs = new Set<Input | undefined>()
  readonly #valueNames = new Set<string>()
  /** Declarations that hold a text only to have its `@value` names substituted. */
  readonly #standIns = new Map<string, Declaration>()
  #holder: AtRule | undefined
  #topLevel: ChildNode[] = []
  #consumed: Rule[] = []

  constructor(root: Root) {
    this.#root = root
    for (const node of root.nodes) {
      if (node.type !== 'atrule' || node.name !== 'value') continue
      for (const word of wordsOf(node.params.replace(/:.*|\sfrom\s.*/s, ''))) {
        this.#valueNames.add(word)
      }
    }
    this.note()
  }

  /** Notes the texts that are about to be scoped. A later call replaces an earlier one's notes. */
  note(): void {
    this.#topLevel = [...this.#root.nodes]
    eachNode(this.#root, (node) => {
      if (isScoped(node)) this.#unscoped.set(node, textIn(node))
    })
  }

  /** Call it after the sheet was copied, since it adds to the sheet. */
  holdTextsWithValues({ AtRule, Declaration }: Helpers): void {
    if (this.#valueNames.size === 0) return
    const { source } = this.#root
    this.#root.walk((node) => {
      if (node.type === 'comment' || (node.type === 'decl' && !isScoped(node))) return
      const value = withoutScopeMarks(textIn(node))
      if (!wordsOf(value).some((word) => this.#valueNames.has(word))) return
      this.#standIns.set(value, new Declaration({ prop: '--text', value, source }))
    })
    this.#holder = new AtRule({ name: STAND_INS, source }).append([...this.#standIns.values()])
    this.#root.append(this.#holder)
  }

  /** Puts `:export` back in its place, so that the plugins that are still to act see it. */
  afterScoping(): void {
    this.#holder?.remove()
    const known = new Set(this.#topLevel)
    const ownInputs = new Set(this.#topLevel.map(({ source }) => source?.input))
    for (const node of this.#root.nodes) {
      const input = node.source?.input
      if (!known.has(node) && !ownInputs.has(input)) this.#foreignInputs.add(input)
    }
    let previous: ChildNode | undefined
    for (const node of this.#topLevel) {
      if (node.type === 'rule' && node.selector === ':export' && !node.parent) {
        this.#consumed.push(node)
        node.walkDecls(({ prop, value }) => void this.blockValues.add(valueKey(prop, value)))
        // Inserting through PostCSS would change the spacing of the page's own rules.
        this.#root.nodes.splice(previous ? this.#root.index(previous) + 1 : 0, 0, node)
        Object.assign(node, { parent: this.#root })
      }
      if (node.parent) previous = node
    }
  }

  /** Takes out what `afterScoping` put back, with all that plugins have made of it. */
  leave(): void {
    const sources = new Set(this.#consumed.map(({ source }) => source))
    this.#root.nodes = this.#root.nodes.filter(({ source }) => !source || !sources.has(source))
  }

  /** A node's text as if no name were scoped; `undefined` for a node that is not the sheet's own. */
  textOf(node: Copied): string | undefined {
    if (node.type === 'atrule' && node.name === 'value') return undefined
    if (this.#foreignInputs.has(node.source?.input)) return undefined
    const text = this.#unscoped.get(node)
    return text === undefined ? textIn(node) : withoutScopeMarks(text)
  }

  substituteValues(tree: Root): void {
    if (this.#standIns.size === 0) return
    tree.walk((node) => {
      if (node.type === 'comment' || (node.type === 'decl' && !isScoped(node))) return
      // A group's name is a key, like a declaration's.
      if (node.type === 'rule' && isInBlock(node)) return
      setText(node, this.#standIns.get(textIn(node))?.value ?? textIn(node))
    })
  }
}
