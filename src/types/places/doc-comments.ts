import { ensure } from '../../core/data/plain-data.js'
import type { Position } from '../../core/problems/sheet-error.js'
import { commentsIn } from './comments.js'
import type { SheetText } from './comments.js'
import { sheetTextsOf } from './source-tree.js'

interface DocComment {
  text: string
  /** It is above a variable, a mixin or a function, which are not in the compiled CSS. */
  isOfPreprocessor: boolean
}

const OF_PREPROCESSOR = /[$%=]|@(?:mixin|function|use|forward|import)\b|@[\w-]+\s*:/y
/** A comment that ends a line of code is about that line, and not about the next. */
const ENDS_CODE = /(?<=[^\s{(][ \t]*)/y
const SPACE = /\s*/y

function matchAt(pattern: RegExp, text: string, index: number): string | undefined {
  pattern.lastIndex = index
  return pattern.exec(text)?.[0]
}

function linesOfBlock(comment: string): string[] {
  const [first = '', ...rest] = comment.replace(/^\/\*\*|\*+\/$/g, '').split(/\r?\n/)
  return [first, ...rest.map((line) => line.replace(/^\s*(?:\* ?)?/, ''))]
}

/** The doc comments of a sheet, by the `line:column` of the code just below each. */
function docCommentsIn(sheet: SheetText): Array<[string, DocComment]> {
  const { text } = sheet
  if (!text.includes('/**') && !text.includes('///')) return []
  const found: Array<[string, DocComment]> = []
  const comments = commentsIn(sheet)
  let lines: string[] = []
  let [line, countedUpTo] = [1, 0]
  comments.forEach(({ 0: comment, index }, count) => {
    const space = matchAt(SPACE, text, index + comment.length) ?? ''
    const next = index + comment.length + space.length
    const endsCode = space.includes('\n') && matchAt(ENDS_CODE, text, index) !== undefined
    // Four slashes are SassDoc's frame around a comment on the whole file.
    if (endsCode || comment.startsWith('////') || /\n.*\r?\n/.test(space)) lines = []
    else if (comment.startsWith('///')) lines.push(comment.replace(/^\/\/\/ ?/, ''))
    else if (/^\/\*\*[^*/]/.test(comment)) lines = linesOfBlock(comment)
    // An ordinary comment, such as a linter's directive, may stand between the two.
    if (lines.length === 0 || comments[count + 1]?.index === next) return

    line += text.slice(countedUpTo, next).split('\n').length - 1
    countedUpTo = next
    const column = next - text.lastIndexOf('\n', next - 1)
    const isOfPreprocessor = matchAt(OF_PREPROCESSOR, text, next) !== undefined
    found.push([`${line}:${column}`, { text: lines.join('\n').trim(), isOfPreprocessor }])
    lines = []
  })
  return found
}

/** The comments in files that start with two stars or three slashes. */
export class DocComments {
  readonly #byFile = new Map<string, Map<string, DocComment>>()

  /** The text of the one just above the statement that starts here. */
  above({ file, line, column }: Position): string | undefined {
    return this.#in(file).get(`${line}:${column}`)?.text || undefined
  }

  /** Whether a file has one above something that may reach the compiled CSS. */
  hasAnyForCss(file: string): boolean {
    return [...this.#in(file).values()].some(({ isOfPreprocessor }) => !isOfPreprocessor)
  }

  #in(file: string): Map<string, DocComment> {
    return ensure(this.#byFile, file, () => new Map(sheetTextsOf(file).flatMap(docCommentsIn)))
  }
}
