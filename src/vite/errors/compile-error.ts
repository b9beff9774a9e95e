import path from 'node:path'
import { fileURLToPath } from 'node:url'
import { stripVTControlCharacters } from 'node:util'
import { normalizePath } from 'vite'
import type { ResolvedConfig } from 'vite'
import { readText } from '../../core/problems/encoding.js'
import { SheetError } from '../../core/problems/sheet-error.js'
import type { Position } from '../../core/problems/sheet-error.js'
import { preprocessorOf } from '../../core/request/languages.js'
import { withoutQuery } from '../../core/request/parse-request.js'
import { optionsOf, undoAdditionalData } from '../../readers/variables/preprocessor-options.js'
import type { SheetSource } from '../../core/request/sheet-source.js'

/** The fields that the four compilers put on their errors. */
interface CompileError extends Error, Partial<Position> {
  sassMessage?: string
  span?: { url?: URL; context?: string; start: { line: number; column: number } }
  loc?: Position
  reason?: string
  source?: string
}

/** `additionalData` loads the very sheet that it is put in front of. */
export class AdditionalDataLoop extends SheetError {
  constructor(file: string) {
    super(
      'Sass finds a module loop: css.preprocessorOptions has additionalData that loads this sheet, ' +
        'and Vite puts it in front of this sheet too. Import ?export=variables, move the block to ' +
        'another sheet, or make additionalData a function that leaves this file as it is.',
      { file },
    )
  }
}

/** The reason without the compiler's own frame, whose lines count `additionalData` too. */
function dissect(error: CompileError): { reason: string; at?: Partial<Position> } | undefined {
  const message = stripVTControlCharacters(error.message)
  const { span, loc, file, line, column } = error
  if (message.startsWith('[sass]')) {
    const reason = error.sassMessage ? `[sass] ${error.sassMessage}` : message.split('\n', 1).join()
    if (!span) return { reason, at: { file, line, column } }
    const url = String(span.url)
    const from = url.startsWith('file:') ? fileURLToPath(url) : undefined
    return { reason, at: { file: from, line: span.start.line + 1, column: span.start.column + 1 } }
  }
  if (message.startsWith('[less]')) {
    return { reason: message, at: { ...loc, column: (loc?.column ?? 0) + 1 } }
  }
  const stylus = /^\[stylus\] (.+):(\d+):(\d+)\n[^]*?\n\n(.*)/.exec(message)
  if (stylus) {
    const at = { file: stylus[1], line: Number(stylus[2]), column: Number(stylus[3]) }
    return { reason: `[stylus] ${stylus[4]}`, at }
  }
  if (error.name !== 'CssSyntaxError') return undefined
  // PostCSS may have been reading a preprocessor's output, whose lines are not the file's.
  const from = file && withoutQuery(file)
  const isWritten = from && readText(from)?.replace(/^\uFEFF/, '') === error.source
  return { reason: error.reason ?? message, at: isWritten ? { file: from, line, column } : {} }
}

/** Less puts these two options in front of the sheet, and counts their lines in an error. */
function linesBeforeSheet({ id }: SheetSource, config: ResolvedConfig): number {
  if (preprocessorOf(id) !== 'less') return 0
  const { banner = '', globalVars } = optionsOf(config, 'less')
  return String(banner).split('\n').length - (globalVars ? 0 : 1)
}

/** Turns a compiler's error into one at the user's file and line. */
export async function explainCompileError(
  error: unknown,
  sheet: SheetSource,
  config: ResolvedConfig,
): Promise<unknown> {
  if (!(error instanceof Error) || error instanceof SheetError) return error
  const found = dissect(error)
  if (!found) {
    const isMissing = error.message.startsWith('Preprocessor dependency')
    return isMissing ? new SheetError(error.message) : error
  }
  const { reason, at } = found
  const file = withoutQuery(sheet.id)
  const undo = await undoAdditionalData(sheet, config)
  const place = at?.file ? { ...at, file: normalizePath(at.file) } : undefined
  if (place?.file === file && place.line && reason.startsWith('[less]')) {
    place.line = Math.max(place.line - linesBeforeSheet(sheet, config), 1)
  }
  const position = place && undo(place)
  if (
    /already being loaded/.test(reason) &&
    optionsOf(config, preprocessorOf(sheet.id)).additionalData
  ) {
    // The loop closes in the added text, or in a file that it loads. One in the sheet is the user's.
    const isOwnLoop = position?.file === file && position.line !== undefined
    const name = path.basename(file).replace(/^_|\.\w+$/g, '')
    const closingLine = (error as CompileError).span?.context ?? error.message
    if (!isOwnLoop && (closingLine.includes(name) || name === 'index'))
      return new AdditionalDataLoop(file)
  }
  return new SheetError(reason, position)
}
