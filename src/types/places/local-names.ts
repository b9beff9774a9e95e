import type { AtRule, ChildNode, Container, Declaration, Root } from 'postcss'
import { squeeze, withoutComments } from '../../core/extract/css-text.js'
import { unescapeCss } from '../../core/extract/escapes.js'
import { splitSelectors } from '../../core/extract/nested-selector.js'

/** The node that defines a name of a CSS Module. */
export interface LocalName {
  node: ChildNode
  /** The node's selector, with those around it. */
  selector?: string
  /** The part of the node's text that stands for the name. */
  word: string
  /** Lower for a better place: `.card` beats `.card:hover`, which beats `.card .title`. */
  rank: number
  /** Later nodes of the same rank. */
  repeats: ChildNode[]
}

/** No rule or statement is about the name itself, as for `list` in `.list .item`. */
export const isOnlyMentioned = ({ rank }: LocalName): boolean => rank >= 4

const NAME = /(?:[\w-]|[^\0-\x7f]|\\[\da-f]{1,6} ?|\\.)+/.source
const CLASS_OR_ID = new RegExp(`[.#](${NAME})([#@]?\\{)?`, 'gi')
const NOT_LOCAL = /\[[^\]]*\]|:global\((?:[^()]|\([^()]*\))*\)|:global(?![\w(-]).*?(?=:local|$)/g
/** Properties whose values may hold names that CSS Modules scope. */
const NAMING = /^(?:(?:-\w+-)?animation|grid|container|list-style|view-transition|counter)/
const MAX_SELECTORS = 64

function importedValues({ params }: AtRule): string[] {
  const names = /^\(?([^]+?)\)?\s+from\s/.exec(params)?.[1]?.split(',')
  return (names ?? [params]).map(
    (item) => (names ? /[\w-]+(?=\s*$)/ : /[\w-]+/).exec(item)?.[0] ?? '',
  )
}

/** Each name that a CSS Module can export, from its own text or from its compiled CSS. */
export function localNamesIn(root: Root): Map<string, LocalName> {
  const names = new Map<string, LocalName>()
  const offer = (name: string, found: Omit<LocalName, 'repeats'>): void => {
    const best = names.get(name)
    if (!best || found.rank < best.rank) names.set(name, { ...found, repeats: [] })
    else if (found.rank === best.rank) best.repeats.push(found.node)
  }

  function offerClasses(node: ChildNode, word: string, selector: string, isNested: boolean): void {
    const local = selector.replace(NOT_LOCAL, '')
    for (const { 0: whole, 1: name = '', 2: interpolation, index } of local.matchAll(CLASS_OR_ID)) {
      const isSubject = !/[\s>+~]/.test(local.slice(index + whole.length))
      const rank = (whole === local ? 0 : isSubject ? 2 : 4) + Number(isNested)
      if (!interpolation) offer(unescapeCss(name), { node, selector, word, rank })
    }
  }

  function offerDeclaration(node: Declaration, parents: string[]): void {
    if (parents[0] === ':export') offer(node.prop, { node, word: '', rank: 0 })
    if (node.prop.startsWith('--')) offer(node.prop, { node, word: '', rank: 6 })
    if (!NAMING.test(node.prop)) return
    for (const [word] of node.value.matchAll(/[\w-]+/g)) offer(word, { node, word, rank: 7 })
  }

  function visit(container: Container, parents: string[], isNested: boolean): void {
    for (const node of container.nodes ?? []) {
      if (node.type === 'decl') offerDeclaration(node, parents)
      else if (node.type === 'atrule') {
        const defined =
          node.name === 'value'
            ? importedValues(node)
            : /keyframes$|^counter-style$/.test(node.name)
              ? [node.params.replace(/^:local\(|\)$/g, '')]
              : []
        for (const name of defined) offer(name, { node, word: '', rank: 1 })
        visit(node, parents, true)
      } else if (node.type === 'rule') {
        const selectors = splitSelectors(node.selector).flatMap((own) =>
          (parents.length > 0 ? parents : ['']).map((parent) => {
            const whole = own.includes('&') ? own.split('&').join(parent) : `${parent} ${own}`
            offerClasses(node, own, whole.trim(), isNested)
            return whole.trim()
          }),
        )
        visit(node, selectors.slice(0, MAX_SELECTORS), isNested)
      }
    }
  }

  visit(root, [], false)
  return names
}

function headOf(node: ChildNode): string {
  if (node.type === 'decl' && node.raws.between === '') return node.prop
  if (node.type === 'decl')
    return `${node.prop}: ${node.value}${node.important ? ' !important' : ''}`
  return node.type === 'atrule' ? `@${node.name} ${node.params}`.trim() : ''
}

/** A rule with its own declarations, in one form whatever its spacing and comments. */
export function ruleText({ node, selector }: LocalName): string {
  const lineOf = (of: ChildNode): string => squeeze(withoutComments(headOf(of)))
  if (node.type !== 'rule') return lineOf(node)
  const own = node.nodes.filter((child) => child.type !== 'comment' && !(child as Container).nodes)
  return `${selector} {${own.map((child) => `\n  ${lineOf(child)};`).join('')}\n}`
}
