import path from 'node:path'
import type { Node } from 'postcss'
import { normalizePath } from 'vite'
import type { Rollup } from 'vite'
import { readText } from '../../core/problems/encoding.js'
import { excerpt, isNode, messageOf, SheetError } from '../../core/problems/sheet-error.js'
import type { Position } from '../../core/problems/sheet-error.js'
import { headOf, mapSheet } from './locate.js'
import type { Session } from '../session.js'

const FRAME_WIDTH = 100

function codeFrame(text: string, line: number, column: number): string {
  // Of a minified line, show the part around the column.
  const from = column > FRAME_WIDTH ? column - FRAME_WIDTH / 2 : 0
  const first = Math.max(line - 2, 1)
  const width = String(line + 1).length
  const rows = text.split(/\r?\n/, line + 1).slice(first - 1)
  return rows
    .flatMap((row, index) => {
      const shown = row.slice(from, from + FRAME_WIDTH).replaceAll('\t', ' ')
      const numbered = `${String(first + index).padStart(width)} | ${shown}`
      const caret = `${' '.repeat(width)} | ${' '.repeat(Math.max(column - 1 - from, 0))}^`
      return first + index === line ? [numbered, caret] : [numbered]
    })
    .join('\n')
}

/** A message in the form that Vite's overlay and build output show, led by its place. */
function reportAt(message: string, at: Position, root: string): Rollup.RollupLog {
  const { file, line, column = 1 } = at
  const name = path.isAbsolute(file) ? normalizePath(path.relative(root, file)) : file
  if (!line) return { message: `${name}: ${message}`, id: file }
  const text = readText(file)
  return {
    message: `${name}:${line}:${column}: ${message}`,
    id: file,
    loc: { file, line, column: column - 1 },
    frame: text === undefined ? undefined : codeFrame(text, line, column),
  }
}

/** The stack of a user's mistake would only show our own code. */
function toError(log: Rollup.RollupLog): Rollup.RollupError {
  return Object.assign(new Error(log.message), log, { stack: '' })
}

/** Gives the problems of one sheet their place in the user's files. */
export class Reporter {
  readonly #session: Session
  readonly #file: string
  #mapped: ReturnType<typeof mapSheet> | undefined

  constructor(session: Session, file: string) {
    this.#session = session
    this.#file = file
  }

  async describe(message: string, at: Node | Position | undefined): Promise<Rollup.RollupLog> {
    const { root } = this.#session.config
    if (!isNode(at)) return reportAt(message, at ?? { file: this.#file }, root)
    const { locate } = await (this.#mapped ??= mapSheet(this.#session, this.#file))
    const position = locate(at)
    if (position) return reportAt(message, position, root)
    const quote = [at.parent, at].map((node) => (node ? headOf(node) : '')).filter(Boolean)
    const quoted = `${message}\nIn the compiled CSS: ${excerpt(quote.join(' { '), 200)}`
    return reportAt(quoted, { file: this.#file }, root)
  }

  async explain(error: unknown): Promise<Rollup.RollupError> {
    if (error instanceof SheetError) {
      const report = toError(await this.describe(error.message, error.at))
      return error.cause instanceof Error
        ? Object.assign(report, { stack: error.cause.stack })
        : report
    }
    if (error instanceof RangeError && /call stack/i.test(error.message)) {
      const message = 'Nesting is deeper than the compiler can follow. Flatten it.'
      return toError(await this.describe(message, undefined))
    }
    // An error from Vite's pipeline has its place already; one from an option's function has none.
    if (error instanceof Error && 'plugin' in error) return error as Rollup.RollupError
    const report = toError(await this.describe(messageOf(error), undefined))
    return Object.assign(report, { stack: error instanceof Error ? error.stack : '' })
  }
}
