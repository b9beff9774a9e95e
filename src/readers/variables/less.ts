import { unescapeCss } from '../../core/extract/escapes.js'
import { MAX_DEPTH } from '../../core/problems/limits.js'
import { messageOf } from '../../core/problems/sheet-error.js'
import { dataEntries, listOf, packFindings, unreadable, TEST_VARIABLE } from './evaluated.js'
import type { Entries, Evaluated, Findings } from './evaluated.js'
import { noteEmbeddedFiles } from './less-imports.js'
import type { FileManagers, LessFiles } from './less-imports.js'

// Less ships no types for its tree. These cover what is used here.
interface LessContext {
  frames: LessRuleset[]
  importantScope: object[]
}
interface LessNode {
  type: string
  value?: unknown
  escaped?: boolean
  eval(context: LessContext): LessNode
  toCSS(context: object): string
  callEval(context: LessContext): LessRuleset
}
interface LessDeclaration extends LessNode {
  name: string
  /** `null` for `@a: ;`. */
  value: LessNode | null
}
interface LessRuleset extends LessNode {
  rules: LessNode[]
  selectors?: LessNode[]
  variables(): Record<string, LessDeclaration>
  parseValue(declaration: LessDeclaration): LessDeclaration
}
interface Less extends LessFiles {
  tree: {
    Anonymous: new (text: string) => LessNode
    Declaration: new (name: string, value: LessNode) => LessNode
    Dimension: new (value: number) => LessNode
    Variable: new (name: string) => LessNode
  }
}
interface PluginManager extends FileManagers {
  addVisitor(visitor: { isPreEvalVisitor: true; run(root: LessRuleset): void }): void
  addPostProcessor(processor: { process(): string }, priority: number): void
}

const KEYWORDS = new Map([
  ['true', true],
  ['false', false],
  ['null', null],
])

/** Less rounds to this many places when it writes CSS. */
const cssOf = (node: LessNode): string => node.toCSS({ numPrecision: 8 }).trim()

/** Less leaves a simple value as text until it is used. */
const parsed = (declaration: LessDeclaration, { frames }: LessContext): LessDeclaration =>
  frames[0]?.parseValue(declaration) ?? declaration

function entriesOf(rules: LessNode[], context: LessContext, depth: number): Entries {
  const members = new Map<string, Evaluated>()
  for (const rule of rules) {
    if (rule.type === 'Declaration') {
      const { name, value } = parsed(rule as LessDeclaration, context)
      members.set(
        name.replace(/^@/, ''),
        value ? describe(value.eval(context), context, depth) : '',
      )
    } else if (rule.type === 'Ruleset') {
      const nested = rule as LessRuleset
      const name = (nested.selectors ?? []).map(cssOf).join(', ')
      members.set(name, { map: entriesOf(nested.rules, context, depth + 1) })
    }
  }
  return [...members]
}

function describe(node: LessNode, context: LessContext, depth: number): Evaluated {
  if (depth > MAX_DEPTH) throw new Error(`it nests deeper than the limit of ${MAX_DEPTH} levels`)
  const { type, value } = node
  if (type === 'Dimension') return { number: cssOf(node) }
  if (type === 'Color') return { color: cssOf(node) }
  if (type === 'Quoted') return node.escaped ? String(value) : unescapeCss(String(value))
  if (type === 'DetachedRuleset') {
    return { map: entriesOf(node.callEval(context).rules, context, depth + 1) }
  }
  // What a call of a mixin gives.
  if (type === 'Anonymous' && Array.isArray(value))
    return { map: entriesOf(value, context, depth + 1) }
  if (type === 'Value' || type === 'Expression') {
    const items = (value as LessNode[]).filter((item) => item.type !== 'Comment')
    const described = items.map((item) => describe(item, context, depth + 1))
    if (items.some((item) => item.type === 'Anonymous' && item.value === '/')) return cssOf(node)
    return described.length === 1 ? (described[0] ?? null) : listOf(described, () => cssOf(node))
  }
  const text = cssOf(node)
  const keyword = type === 'Keyword' ? KEYWORDS.get(text) : undefined
  return keyword === undefined ? text : keyword
}

function collect(less: Less, context: LessContext): Findings {
  const warnings: string[] = []
  const declared = Object.entries(context.frames[0]?.variables() ?? {})
  const variables = declared.map(([name, declaration]): [string, Evaluated | undefined] => {
    if (parsed(declaration, context).value === null) return [name.slice(1), '']
    const value = new less.tree.Variable(name).eval(context)
    try {
      return [name.slice(1), describe(value, context, 0)]
    } catch (error) {
      if (error instanceof TypeError) throw error
      // A detached ruleset may need what only its caller defines. Then it is a mixin, not data.
      const reason = (error as { message?: string }).message ?? messageOf(error)
      warnings.push(`${name} is left out, because it has no value of its own: ${reason}.`)
      return [name, undefined]
    }
  })
  return { variables: dataEntries(variables), warnings }
}

/** A Less plugin that evaluates each global at the end of the sheet, and outputs them as its CSS. */
export const lessCollector = {
  install(less: Less, plugins: PluginManager): void {
    let findings: Findings = { variables: [] }
    const files = noteEmbeddedFiles(less, plugins)
    const probe = Object.assign(new less.tree.Anonymous(''), {
      eval(context: LessContext): LessNode {
        try {
          // Less notes a variable's `!important` on the declaration that uses it, and fails without one.
          context.importantScope.push({})
          findings = collect(less, context)
          context.importantScope.pop()
        } catch (error) {
          throw error instanceof TypeError ? new Error(unreadable('Less', error.message)) : error
        }
        return new less.tree.Anonymous('')
      },
    })
    // It is added as a node, since Less's option `globalVars` would move each error a line down.
    const testVariable = new less.tree.Declaration(`@${TEST_VARIABLE}`, new less.tree.Dimension(1))
    const run = (root: LessRuleset): void => void root.rules.push(testVariable, probe)
    plugins.addVisitor({ isPreEvalVisitor: true, run })
    plugins.addPostProcessor({ process: () => packFindings({ ...findings, files }) }, Infinity)
  },
}
