import type { CSSOptions, ResolvedConfig } from 'vite'
import type { Position } from '../../core/problems/sheet-error.js'
import { preprocessorOf } from '../../core/request/languages.js'
import type { Preprocessor } from '../../core/request/languages.js'
import { withoutQuery } from '../../core/request/parse-request.js'
import type { SheetSource } from '../../core/request/sheet-source.js'

type Content = string | { content: string }

export interface LanguageOptions {
  additionalData?: string | ((source: string, file: string) => Content | Promise<Content>)
  [option: string]: unknown
}

const LANGUAGES: Preprocessor[] = ['scss', 'sass', 'less', 'styl', 'stylus']

export function optionsOf(
  { css }: ResolvedConfig,
  language: Preprocessor | undefined,
): LanguageOptions {
  return ((language && css.preprocessorOptions?.[language]) ?? {}) as LanguageOptions
}

/** The project's `preprocessorOptions`, with changes laid over those of each language. */
export function changeOptions(
  config: ResolvedConfig,
  change: (options: LanguageOptions, language: Preprocessor) => LanguageOptions,
): CSSOptions['preprocessorOptions'] {
  return Object.fromEntries(
    LANGUAGES.map((language) => {
      const options = optionsOf(config, language)
      return [language, { ...options, ...change(options, language) }]
    }),
  )
}

/** For a sheet that Vite compiles too, and whose warnings the user has seen. */
export const QUIET: LanguageOptions = { logger: { warn() {}, debug() {} } }

/** The text that the preprocessor gets, as Vite puts it together. */
export async function withAdditionalData(
  { id, source }: SheetSource,
  config: ResolvedConfig,
  language = preprocessorOf(id),
): Promise<string> {
  const { additionalData } = optionsOf(config, language)
  if (!additionalData) return source
  if (typeof additionalData === 'string') {
    return additionalData + (language?.startsWith('styl') ? '\n' : '') + source
  }
  const result = await additionalData(source, withoutQuery(id))
  return typeof result === 'string' ? result : result.content
}

/** Maps places in the text that the preprocessor got back to the sheet, or to no line at all. */
export async function undoAdditionalData(
  sheet: SheetSource,
  config: ResolvedConfig,
): Promise<(position: Position) => Position> {
  const content = await withAdditionalData(sheet, config)
  const start = content.lastIndexOf(sheet.source)
  const added = content.slice(0, start).split('\n')
  const lineCount = sheet.source.split('\n').length
  return (position) => {
    const { file, line, column = 1 } = position
    if (file !== withoutQuery(sheet.id) || !line || content === sheet.source) return position
    const ownLine = line - added.length + 1
    const ownColumn = ownLine === 1 ? column - (added.at(-1)?.length ?? 0) : column
    const isOwn = start >= 0 && ownLine >= 1 && ownLine <= lineCount && ownColumn >= 1
    return isOwn ? { file, line: ownLine, column: ownColumn } : { file }
  }
}
