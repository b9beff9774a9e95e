import type { AcceptedPlugin, AtRule, ChildNode, Declaration, Plugin, Root, Source } from 'postcss'
import { nameOf } from '../../extract/at-rules.js'
import { ensure } from '../../shape/plain-data.js'
import { CSS_MODULE_ID } from '../../request/languages.js'

// The project's PostCSS plugins should apply to values, but prefixers and polyfills also add keys,
// rewrite selectors, flatten layers and consume custom media. So the sheet is copied before they
// run, and only the new values are carried over. A declaration and all that plugins clone from it
// share one `source` object, which is how they are matched.

type BySource = Map<Source | undefined, Declaration[]>

interface Snapshot {
  written: Root
  /** The live `@custom-media` and `@custom-selector` nodes. */
  definitions: AtRule[]
}

const STANDARD_AT_RULE =
  /^(?:charset|import|namespace|media|supports|container|layer|scope|starting-style|property|page|font-[\w-]+|(?:-\w+-)?keyframes|counter-style|view-transition|position-try|custom-(?:media|selector))$/
/** Variables, interpolation, placeholders, `&-suffix` and nested properties. */
const PLUGIN_SYNTAX = /\$[\w({]|#\{|^[%@]|&[\w-]|:$/

function isStandard(node: ChildNode): boolean {
  if (node.type === 'rule') return !PLUGIN_SYNTAX.test(node.selector)
  if (node.type === 'decl') return node.parent?.type !== 'root' && !PLUGIN_SYNTAX.test(node.prop)
  if (node.type === 'comment') return true
  return STANDARD_AT_RULE.test(nameOf(node)) && !PLUGIN_SYNTAX.test(node.params)
}

function declarationsBySource(root: Root): BySource {
  const groups: BySource = new Map()
  root.walkDecls((node) => void ensure(groups, node.source, () => []).push(node))
  return groups
}

function carryValues(written: Root, processed: BySource): void {
  written.walkDecls((node) => {
    const heirs = processed.get(node.source)?.filter(({ prop }) => prop === node.prop) ?? []
    // If the written value is still among them, the others are fallbacks for it.
    if (heirs.some(({ value }) => value === node.value)) return
    node.value = heirs.at(-1)?.value ?? node.value
  })
}

/** For a sheet whose rules come from plugins: undoes what can be told apart from their work. */
function mendProcessed(root: Root, { written, definitions }: Snapshot, processed: BySource): void {
  written.walkDecls(({ source, prop }) => {
    const heirs = processed.get(source) ?? []
    if (!heirs.some((heir) => heir.prop === prop)) return
    for (const heir of heirs) if (heir.prop !== prop) heir.remove()
  })
  for (const node of definitions) if (node.root() !== root) root.append(node)
}

function restore(root: Root, snapshot: Snapshot): void {
  const { written } = snapshot
  const processed = declarationsBySource(root)
  const sources = declarationsBySource(written)
  const isPlainCss = written.walk((node) => (isStandard(node) ? undefined : false)) !== false
  if (isPlainCss && [...processed.keys()].every((source) => sources.has(source))) {
    carryValues(written, processed)
    const { nodes } = written
    written.removeAll()
    root.removeAll().append(nodes)
  } else mendProcessed(root, snapshot, processed)
}

const HIDDEN_COMPOSES = 'style-exports-composes'

/** postcss-modules acts last, and would consume `:export` and inline what `composes` names. */
const hideFromModules: Plugin = {
  postcssPlugin: 'style-exports:hide',
  prepare: ({ opts }) =>
    CSS_MODULE_ID.test(opts.from ?? '')
      ? {
          Rule: (rule) => void (rule.selector === ':export' && (rule.selector = ':EXPORT')),
          Declaration: { composes: (node) => void (node.prop = HIDDEN_COMPOSES) },
          OnceExit(root) {
            root.walkDecls(HIDDEN_COMPOSES, (node) => void (node.prop = 'composes'))
          },
        }
      : {},
}

/** Wraps the project's plugins so that they change values, but not the sheet's structure. */
export function keepWritten(plugins: AcceptedPlugin[]): AcceptedPlugin[] {
  if (plugins.length === 0) return [hideFromModules]
  const snapshots = new WeakMap<Root, Snapshot>()
  const before: Plugin = {
    postcssPlugin: 'style-exports:snapshot',
    Once(root) {
      const definitions: AtRule[] = []
      root.walkAtRules(/^custom-(?:media|selector)$/i, (node) => void definitions.push(node))
      snapshots.set(root, { written: root.clone(), definitions })
    },
  }
  const after: Plugin = {
    postcssPlugin: 'style-exports:restore',
    OnceExit(root) {
      const snapshot = snapshots.get(root)
      if (snapshot) restore(root, snapshot)
    },
  }
  return [before, ...plugins, hideFromModules, after]
}
