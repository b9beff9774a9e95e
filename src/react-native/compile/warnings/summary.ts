import type { AnyNode, AtRule, Node, Root, Rule } from 'postcss'
import type selectorParser from 'postcss-selector-parser'
import { ensure } from '../../../core/data/plain-data.js'
import { tryParseSelectors } from '../../../core/extract/selector-libraries.js'

/** What a rule loses, in the words of its own warning. */
export interface Loss {
  message: string
  at: Node
}

const LEAD =
  'These classes from a package or a generator lose some or all of their style on a phone:'
const MAX_NAMES = 20
export const LIST_ALL = 'STYLE_EXPORTS_LIST_LOSSES'

/** The class that a selector styles: `b` in `.a:hover .b`, and `a` in `:where(.a > *)`. */
function classOf({ nodes }: selectorParser.Selector): string[] {
  const own = nodes.findLast(({ type }) => type === 'class')?.value
  if (own) return [own]
  return nodes.flatMap((node) =>
    node.type === 'pseudo' && /^:(?:is|where)$/.test(node.value) ? node.nodes.flatMap(classOf) : [],
  )
}

const classesOf = ({ selector }: Rule): string[] =>
  tryParseSelectors(selector)?.nodes.flatMap(classOf) ?? []

/** The classes of the outermost rule around a node, or else of the rules inside it. */
function classesAt(node: AnyNode): string[] {
  let outermost: Rule | undefined
  for (let at: Node | undefined = node; at; at = at.parent)
    if (at.type === 'rule') outermost = at as Rule
  if (outermost) return classesOf(outermost)
  return node.type === 'atrule' ? (node.nodes ?? []).flatMap(classesAt) : []
}

/** A browser without the feature skips these too, so the sheet has other rules for that case. */
const isEnhancement = ({ name, params }: AtRule): boolean =>
  name === 'supports' || /forced-colors/.test(params)

/**
 * `plainClasses` have declarations outside any enhancement. `atRules` are grouped by their text,
 * since equal ones share one warning.
 */
function surveyOf(root: Root) {
  const plainClasses = new Set<string>()
  const atRules = new Map<string, AtRule[]>()
  root.walkAtRules(
    (node) => void ensure(atRules, `${node.name} ${node.params}`, () => []).push(node),
  )
  root.walkRules((rule) => {
    for (let at = rule.parent as Node | undefined; at; at = at.parent) {
      if (at.type === 'rule' || (at.type === 'atrule' && isEnhancement(at as AtRule))) return
    }
    if (rule.some(({ type }) => type === 'decl'))
      for (const name of classesOf(rule)) plainClasses.add(name)
  })
  return { plainClasses, atRules }
}

/** What belongs to no class is under the empty name. */
function reasonsByClass(losses: Loss[], root: Root): Map<string, Set<string>> {
  const { plainClasses, atRules } = surveyOf(root)
  const reasons = new Map<string, Set<string>>()
  for (const { message, at } of losses) {
    const node = at as AnyNode
    const names =
      node.type === 'atrule'
        ? (atRules.get(`${node.name} ${node.params}`) ?? [])
            .flatMap(classesAt)
            .filter((name) => !isEnhancement(node) || !plainClasses.has(name))
        : classesAt(node)
    for (const name of names.length > 0 ? names : [''])
      ensure(reasons, name, () => new Set()).add(message)
  }
  return reasons
}

/**
 * One warning for the classes that lose something, among the rules that the user did not write.
 * Only the whole list has the other rules, since most of those are a reset for browsers.
 */
export function summaryOf(losses: Loss[], isWhole: boolean): string | undefined {
  const root = losses[0]?.at.root()
  if (!root) return undefined
  const reasons = reasonsByClass(losses, root)
  const names = [...reasons.keys()].filter(Boolean)
  const linesOf = (name: string): string[] =>
    Array.from(reasons.get(name) ?? [], (reason) => `\n  ${name || '(no class)'}: ${reason}`)
  if (isWhole) return LEAD + [...names, ''].flatMap(linesOf).join('')
  if (names.length === 0) return undefined
  const rest = names.length > MAX_NAMES ? `, and ${names.length - MAX_NAMES} more` : ''
  return `${LEAD} ${names.slice(0, MAX_NAMES).join(', ')}${rest}. To list all with their reasons, run with ${LIST_ALL}=1.`
}
