import { AtRule, Declaration, Input, Root, Rule } from 'postcss'
import type { ChildNode, Container } from 'postcss'
import { blankComments } from './comments.js'
import type { SheetText } from './comments.js'

// PostCSS parses neither Less nor the indented languages. To find where a name was written, it is
// enough to split a sheet into statements, and to know how they nest.

interface Statement {
  text: string
  offset: number
  /** `{`, `}`, `;`, a line break, or nothing at the end of the text. */
  end: string
}

const STRING = /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|\\./.source
const INTERPOLATION = /[#@]\{[^{}\n]*\}|(?<=\S)\{[^{}:;\n]*\}|\{[\w$-]+\}/.source
const TOKEN = new RegExp(`${STRING}|${INTERPOLATION}|,\\s*|[(){};\\n]`, 'g')

/** The head of a mixin, a condition, a loop or a hash, in a language that has no at-rule for it. */
const NOT_A_SELECTOR =
  /^(?:[.#]?[\w-]+\s*\(|(?:if|else|unless|for)\b|[+=][\w-]|[\w$-]+\s*[?:]?=|\$)/
const DECLARATION = /^((?:[\w$*+-]|[^\0-\x7f]|\\.|[#@]?\{[^}]*\})+)(?:\s*:\s*|\s+)([^]*)$/

function statementsIn(text: string, isIndented: boolean): Statement[] {
  const statements: Statement[] = []
  let [start, parentheses] = [0, 0]
  const endAt = (index: number, end: string): void => {
    const written = text.slice(start, index)
    const offset = index - written.trimStart().length
    if (offset < index || /[{}]/.test(end)) statements.push({ text: written.trim(), offset, end })
    start = index + 1
  }
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    if (token === '(') parentheses++
    else if (token === ')') parentheses = Math.max(parentheses - 1, 0)
    else if (parentheses === 0 && (/^[{};]$/.test(token) || (isIndented && token === '\n')))
      endAt(index, token)
  }
  endAt(text.length, '')
  return statements
}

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
  const root = new Root()
  /** `column` is that of a block's head, or 0 for a block that only its `}` ends. */
  const open: Array<{ node: Container; column: number }> = []
  const statements = statementsIn(text, sheet.language !== 'less')

  statements.forEach(({ text: head, offset, end }, index) => {
    const start = positionOf(offset)
    const next = statements[index + 1]
    const indents = end === '\n' && next ? positionOf(next.offset).column - start.column : -1
    // Stylus needs no comma between selectors on lines of their own, and a `{` may have its own.
    if (
      next &&
      end === '\n' &&
      (next.text ? indents === 0 && /^[.#&]/.test(head) : next.end === '{')
    ) {
      const between = text.slice(offset + head.length + 1, next.offset)
      return void Object.assign(next, {
        offset,
        text: next.text ? `${head},${between}${next.text}` : head,
      })
    }
    if (head || end === '{') {
      while ((open.at(-1)?.column ?? 0) >= start.column) open.pop()
      const hasBlock = end === '{' || (indents > 0 && next?.text !== '')
      const node = nodeOf(head, hasBlock)
      node.source = { input, start }
      ;(open.at(-1)?.node ?? root).push(node)
      if (hasBlock) open.push({ node: node as Container, column: end === '{' ? 0 : start.column })
    }
    if (end === '}') open.splice(open.findLastIndex(({ column }) => column === 0))
  })
  return root
}
