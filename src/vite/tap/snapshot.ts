import type { AtRule, Container, Declaration, Root, Source } from 'postcss'
import { ensure } from '../../shape/plain-data.js'
import { copyTree, eachKeptDeclaration, eachNode } from './copy-tree.js'
import type { CopySettings } from './copy-tree.js'

// The project's PostCSS plugins should apply to values, but prefixers and polyfills also add keys,
// rewrite selectors, flatten layers and consume custom media. So the sheet is copied before they
// run, and only the new values are carried over. A declaration and all that plugins clone from it
// share one `source` object, which is how they are matched.

type BySource<Heir> = Map<Source | undefined, Heir[]>
type Values = BySource<Pick<Declaration, 'prop' | 'value'>>

const STANDARD_AT_RULE =
  /^(?:charset|import|namespace|media|supports|container|layer|scope|starting-style|property|page|value|font-[\w-]+|(?:-\w+-)?keyframes|counter-style|view-transition|position-try|custom-(?:media|selector))$/i
/** Variables, interpolation, placeholders, `&-suffix` and nested properties. */
const PLUGIN_SYNTAX = /\$[\w({]|#\{|^[%@]|&[\w-]|:$/

function declarationsBySource(root: Root): BySource<Declaration> {
  const groups: BySource<Declaration> = new Map()
  root.walkDecls((node) => void ensure(groups, node.source, () => []).push(node))
  return groups
}

function definitionsIn(root: Root): AtRule[] {
  const definitions: AtRule[] = []
  root.walkAtRules(/^custom-(?:media|selector)$/i, (node) => void definitions.push(node))
  return definitions
}

/** A sheet as it was before the project's PostCSS plugins ran. */
export class Snapshot {
  readonly #settings: CopySettings
  readonly #written: Root
  /** The property of every declaration, also of those that the copy leaves out. */
  readonly #properties = new Map<Source | undefined, string>()
  #isPlainCss = true

  constructor(live: Root, settings: CopySettings) {
    this.#settings = settings
    this.#written = copyTree(live, settings)
    this.#survey(live)
  }

  /** The sheet with the written structure and the processed values. */
  restore(processed: Root): Root {
    const values: Values = new Map()
    let isTraceable = true
    eachKeptDeclaration(processed, this.#settings, ({ source, prop }, value) => {
      isTraceable &&= this.#properties.has(source)
      ensure(values, source, () => []).push({ prop, value })
    })
    return this.#isPlainCss && isTraceable
      ? this.#carryValues(values)
      : this.#mend(copyTree(processed, this.#settings))
  }

  #survey(container: Container): void {
    for (const node of container.nodes ?? []) {
      if (node.type === 'comment') continue
      if (node.type === 'decl') {
        this.#properties.set(node.source, node.prop)
        this.#isPlainCss &&= container.type !== 'root' && !PLUGIN_SYNTAX.test(node.prop)
        continue
      }
      this.#isPlainCss &&=
        node.type === 'rule'
          ? !PLUGIN_SYNTAX.test(node.selector)
          : STANDARD_AT_RULE.test(node.name) && !PLUGIN_SYNTAX.test(node.params)
      this.#survey(node)
    }
  }

  #carryValues(processed: Values): Root {
    eachNode(this.#written, (node) => {
      if (node.type !== 'decl') return
      const heirs = processed.get(node.source)?.filter(({ prop }) => prop === node.prop) ?? []
      // If the written value is still among them, the others are fallbacks for it.
      if (heirs.some(({ value }) => value === node.value)) return
      node.value = heirs.at(-1)?.value ?? node.value
    })
    return this.#written
  }

  /** For a sheet whose rules come from plugins: undoes what can be told apart from their work. */
  #mend(root: Root): Root {
    for (const [source, heirs] of declarationsBySource(root)) {
      const prop = this.#properties.get(source)
      if (!heirs.some((heir) => heir.prop === prop)) continue
      for (const heir of heirs) if (heir.prop !== prop) heir.remove()
    }
    const kept = new Set(definitionsIn(root).map(({ source }) => source))
    return root.append(definitionsIn(this.#written).filter(({ source }) => !kept.has(source)))
  }
}
