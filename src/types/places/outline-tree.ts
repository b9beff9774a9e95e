import { AtRule, Declaration, Input, Root, Rule } from 'postcss'
import type { ChildNode, Container } from 'postcss'
import { outlineOf } from '../written/outline.js'
import type { Statement } from '../written/outline.js'
import { syntaxOf } from '../written/sheet-text.js'
import { blankComments } from './comments.js'
import type { SheetText } from './comments.js'

/** The head of a mixin, a condition, a loop or a hash, in a language that has no at-rule for it. */
const NOT_A_SELECTOR =
  /^(?:[.#]?[\w-]+\s*\(|(?:if|else|unless|for)\b|[+=][\w-]|[\w$-]+\s*[?:]?=|\$)/
const DECLARATION = /^((?:[\w$*+-]|[^\0-\x7f]|\\.|[#@]?\{[^}]*\})+)(?:\s*:\s*|\s+)([^]*)$/

function nodeOf(text: string, hasBlock: boolean): ChildNode {
  const [, name, params = ''] = /^@([\w-]+:?)\s*([^]*)$/.exec(text) ?? []
  if (name) return new AtRule({ name, params, ...(hasBlock && { nodes: [] }) })
  if (hasBlock) {
    return NOT_A_SELECTOR.test(text)
      ? new AtRule({ name: 'mixin', params: text, nodes: [] })
      : new Rule({ selector: text.replace(/\s+when\s[^]*/, '') })
  }
  const [, prop, value = ''] = DECLARATION.exec(text) ?? []
  // What is no declaration, such as the call of a mixin, is kept as a name with no colon.
  return new Declaration({ prop: prop ?? text, value, raws: prop ? {} : { between: '' } })
}

/** A sheet in Less, Stylus, indented Sass or SugarSS as a tree, with each node's line and column. */
export function parseOutline(sheet: SheetText): Root {
  const text = blankComments(sheet)
  const input = new Input(text, { map: false })
  const positionOf = (offset: number) => {
    const { line = 1, col = 1 } = input.fromOffset(offset) ?? {}
    return { line, column: col, offset }
  }
  const syntax = syntaxOf(`.${sheet.language}`)
  const fill = <Parent extends Container>(parent: Parent, statements: Statement[] = []): Parent => {
    for (const { head, start, children } of statements) {
      // Stylus needs no comma between selectors on lines of their own.
      const isList = syntax === 'stylus' && children
      const node = nodeOf(isList ? head.replace(/(?<!,\s*)\n/g, ',') : head, Boolean(children))
      node.source = { input, start: positionOf(start) }
      parent.push(children ? fill(node as Rule, children) : node)
    }
    return parent
  }
  return fill(new Root(), outlineOf(text, syntax))
}
