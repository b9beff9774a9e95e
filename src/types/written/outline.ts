import { LITERAL } from './sheet-text.js'
import type { Syntax } from './sheet-text.js'

// PostCSS reads neither indented Sass nor Stylus, and their own parsers do not tell offsets. To find
// names it is enough to know where each statement starts, and which statements it holds.

/** A rule, an at-rule, a declaration or a line of a preprocessor's script. */
export interface Statement {
  /** Its text, up to its block or its end. */
  head: string
  start: number
  children?: Statement[]
}

interface OpenBlock {
  children: Statement[]
  /** That of the statement which holds it. Absent for a block in braces. */
  indent?: number
}

const INTERPOLATION = /[#@]\{(?:[^{}]|\{[^{}]*\})*\}/.source
/** Stylus has no sign before one, so it differs from a block only by what touches it. */
const STYLUS_INTERPOLATION = /(?<=[-_.&])\{[^{}:;\n]+\}|\{[\w$-]+(?:\([^()\n]*\))?\}/.source
/** Stylus lets a line's end stand for the comma between two selectors. */
const STYLUS_SELECTOR =
  /^(?!.*\s\??=\s)(?:[.#&>~:*[]|[\w-]+(?:[\w\s>+~-]*\s|[>+~])?\.[a-z_-]|\w+(?:\[|:(?::|hover|focus|active|not|is|has|where|first|last|nth|checked|disabled)))/i

export const interpolationIn = (syntax: Syntax): string =>
  syntax === 'stylus' ? STYLUS_INTERPOLATION : INTERPOLATION

function joinSelectorLines(statements: Statement[], code: string): Statement[] {
  const joined: Statement[] = []
  for (const statement of statements) {
    if (statement.children) {
      statement.children = joinSelectorLines(statement.children, code)
      const end = statement.start + statement.head.length
      for (let last; (last = joined.at(-1)) && !last.children && STYLUS_SELECTOR.test(last.head);) {
        Object.assign(statement, { start: last.start, head: code.slice(last.start, end) })
        joined.pop()
      }
    }
    joined.push(statement)
  }
  return joined
}

/** The statements of a sheet whose comments are blank. `undefined` if its brackets do not match. */
export function outlineOf(code: string, syntax: Syntax): Statement[] | undefined {
  const isIndented = syntax === 'sass' || syntax === 'stylus'
  const tokens = new RegExp(`${LITERAL}|${interpolationIn(syntax)}|,\\s*|([()[\\]{};\\n])`, 'g')
  const root: OpenBlock = { children: [] }
  const open = [root]
  const indents = new Map<Statement | undefined, number>()
  const innermost = (): OpenBlock => open.at(-1) ?? root
  const closeIndented = (indent: number): void => {
    while ((innermost().indent ?? -1) >= indent) open.pop()
  }
  let from = 0

  function followIndent(statement: Statement): void {
    const before = code.slice(code.lastIndexOf('\n', statement.start) + 1, statement.start)
    if (before.trim()) return
    closeIndented(before.length)
    const last = innermost().children.at(-1)
    const indent = indents.get(last) ?? Infinity
    if (last && !last.children && indent < before.length) {
      open.push({ children: (last.children = []), indent })
    }
    indents.set(statement, before.length)
  }

  function endStatement(end: number): Statement | undefined {
    const text = code.slice(from, end)
    const statement = { head: text.trim(), start: end - text.trimStart().length }
    from = end + 1
    if (!statement.head) return undefined
    if (isIndented) followIndent(statement)
    innermost().children.push(statement)
    return statement
  }

  let depth = 0
  for (const { 1: mark, index } of code.matchAll(tokens)) {
    if (mark === '(' || mark === '[') depth++
    else if (mark === ')' || mark === ']') depth--
    else if (!mark || depth > 0 || (mark === '\n' && !isIndented)) continue
    else if (mark === '{') {
      // In Stylus, the brace may be on a line of its own.
      const owner = endStatement(index) ?? innermost().children.at(-1)
      open.push({ children: owner ? (owner.children ??= []) : [] })
    } else {
      endStatement(index)
      if (mark !== '}') continue
      closeIndented(0)
      if (open.pop() === root) return undefined
    }
  }
  endStatement(code.length)
  closeIndented(0)
  if (depth !== 0 || open.length > 1) return undefined
  return syntax === 'stylus' ? joinSelectorLines(root.children, code) : root.children
}
