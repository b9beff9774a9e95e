import { CssSyntaxError, parse } from 'postcss'
import type { Parser, ProcessOptions, Root } from 'postcss'
import { readText } from '../../core/problems/encoding.js'
import { parseSheet } from '../../core/extract/css-text.js'
import { blankOrdinaryRules } from '../../core/extract/blank-ordinary-rules.js'
import { excerpt, SheetError } from '../../core/problems/sheet-error.js'
import { CSS_MODULE_ID } from '../../core/request/languages.js'
import type { KeptRules } from './postcss/copy-tree.js'

/** Read as UTF-8, UTF-16 is letters between NULs: it may parse, and then holds nothing. */
export function checkForNul(css: string): void {
  if (!css.includes('\0')) return
  throw new SheetError('The sheet or a file that it imports holds NUL bytes. Save it as UTF-8.')
}

/** Parses what a compiler made of `file`. An error has a line only if that is the file's own. */
export function parseCompiled(css: string, file: string, keptRules: KeptRules): Root {
  checkForNul(css)
  try {
    return parseSheet(keptRules === 'exports' ? blankOrdinaryRules(css) : css)
  } catch (error) {
    if (!(error instanceof CssSyntaxError)) throw error
    // Blanks have no line breaks, so the error's place comes from the whole text.
    if (keptRules === 'exports') return parseCompiled(css, file, 'whole')
    const { reason, line = 1, column } = error
    const text = css.split('\n')[line - 1] ?? ''
    const remedy = /(?:^|\s)\/\//.test(text)
      ? 'CSS has no // comments: use /* */.'
      : 'Check the braces, quotes, colons and semicolons here.'
    const message = `${reason}. ${remedy}`
    if (readText(file) === css) throw new SheetError(message, { file, line, column })
    const quote = text.slice(Math.max((column ?? 0) - 40, 0))
    throw new SheetError(`${message}\nIn the compiled CSS: ${excerpt(quote.trim())}`, { file })
  }
}

/** For a run of PostCSS that only we read. CSS Modules and imports need each rule, so stay whole. */
export const blankingParser: Parser<Root> = (source, options: ProcessOptions = {}) => {
  const css = source.toString()
  const { from = '', to } = options
  const isImported = from !== to
  if (isImported || CSS_MODULE_ID.test(from) || /@import|\0/i.test(css)) return parse(css, options)
  try {
    return parse(blankOrdinaryRules(css), options)
  } catch {
    // For the error's true line.
    return parse(css, options)
  }
}
