import type { AtRule, ChildNode, Node, Root, Rule } from 'postcss'
import { checkLength } from '../problems/limits.js'
import { excerpt } from '../problems/sheet-error.js'
import type { Warn } from '../problems/sheet-error.js'
import { MAY_HOLD_BLOCK } from '../request/languages.js'
import { withoutComments } from './css-text.js'
import { unquote } from './escapes.js'
import { isScoped, setText, textIn } from './node-text.js'
import type { Tree } from './tree.js'

// @value gap: 4px; @value ink as brand from "./colors.module.css"; :global(.a) { top: gap }

/** What another module offers to `@value … from`. A class has no text that holds in every mode. */
export type ModuleExports = (name: string) => { text?: string } | undefined

/** `undefined` for a file that is not there, which the page's compile reports. */
export type ImportModule = (specifier: string, at: Node) => Promise<ModuleExports | undefined>

type Values = Map<string, { value: string; node: Node }>

const IMPORT = /^\(?([^]+?)\)?\s+from\s+("[^"]*"|'[^']*'|[\w-]+)$/
const DEFINITION = /^([\w-]+)\s*:?([^]*)$/
/** What postcss-modules leaves for an imported name that does not exist. */
const STAND_IN = /\bi__const_(\w+)_\d+\b/g

function substitute(text: string, values: Values, at: Node): string {
  let length = text.length
  return text.replace(/\$?[\w-]+/g, (word) => {
    const value = values.get(word)?.value || word
    checkLength((length += value.length - word.length), 'A @value', at)
    return value
  })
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

/** Reads the `@value` rules. `missing` are imported names that have no value. */
async function readValues(root: Root, importModule: ImportModule, warn?: Warn) {
  const values: Values = new Map()
  const missing: string[] = []
  const rules: AtRule[] = []
  root.walkAtRules(/^value$/i, (node) => void rules.push(node))
  for (const node of rules) {
    const params = withoutComments(node.params)
    const [, names, from = ''] = IMPORT.exec(params) ?? []
    if (names === undefined) {
      const [, name, text = ''] = DEFINITION.exec(params) ?? []
      if (name) values.set(name, { value: substitute(text.trim(), values, node), node })
      continue
    }
    const specifier = unquote(values.get(from)?.value ?? from) ?? from
    const lookUp = await importModule(specifier, node)
    for (const item of names.split(',')) {
      const [theirs = '', ours = theirs] = item.trim().split(/\s+as\s+/)
      const found = lookUp?.(theirs)
      if (found?.text !== undefined) values.set(ours, { value: found.text, node })
      else missing.push(ours)
      if (!lookUp || found) continue
      warn?.(
        `"${excerpt(specifier)}" has no @value "${excerpt(theirs)}", so the name stays as it is ` +
          'written. Check its spelling.',
        node,
      )
    }
  }
  return { values, missing, rules }
}

/** For a module that another imports from. */
export async function exportsOfModule(
  root: Root,
  importModule: ImportModule,
): Promise<ModuleExports> {
  const { values } = await readValues(root, importModule)
  const texts = new Map([...values].map(([name, { value }]) => [name, value]))
  const locals = new Set<string>()
  root.walkAtRules(/keyframes$/i, ({ params }) => void locals.add(params))
  root.walkRules((rule) => {
    for (const [, name = ''] of rule.selector.matchAll(/[.#]([\w-]+)/g)) locals.add(name)
    if (rule.selector !== ':export') return
    rule.walkDecls((node) => void texts.set(node.prop, substitute(node.value, values, node)))
  })
  return (name) => (texts.has(name) ? { text: texts.get(name) } : locals.has(name) ? {} : undefined)
}

/** Makes a CSS Module's tree plain CSS with no name scoped, and gives its values. */
export async function resolveModule(
  root: Root,
  settings: { importModule: ImportModule; wasScoped: boolean; warn: Warn },
): Promise<Tree> {
  const { values, missing, rules } = await readValues(root, settings.importModule, settings.warn)
  const nameOf = (standIn: string, name: string): string =>
    missing.find((written) => written.replace(/\W/g, '_') === name) ?? standIn
  root.walk((node: ChildNode) => {
    if (node.type === 'comment' || rules.includes(node as AtRule)) return
    let text = isScoped(node) ? withoutScopeMarks(textIn(node)) : textIn(node)
    const isDone = settings.wasScoped && node.type === 'decl' && !isScoped(node)
    // A group's name is a key, like a declaration's.
    const isKey = node.type === 'rule' && isInBlock(node)
    if (isDone) text = text.replace(STAND_IN, nameOf)
    else if (values.size > 0 && !isKey) text = substitute(text, values, node)
    setText(node, text)
  })
  return values
}
