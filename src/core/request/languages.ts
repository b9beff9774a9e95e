const PLAIN = 'css|pcss|postcss'
const COMPILED = 'less|sass|scss|styl|stylus|sss'

const idPattern = (extensions: string): RegExp => new RegExp(`\\.(${extensions})(?:$|\\?)`)

/** What Vite takes for a stylesheet, with or without a query. */
export const SHEET_ID = idPattern(`${PLAIN}|${COMPILED}`)
export const PLAIN_CSS_ID = idPattern(PLAIN)
/** Plain CSS that is no CSS Module. */
export const UNSCOPED_CSS_ID = new RegExp(`(?<!\\.module)${PLAIN_CSS_ID.source}`)
export const CSS_MODULE_ID = new RegExp(`\\.module${SHEET_ID.source}`)

export type Preprocessor = 'scss' | 'sass' | 'less' | 'styl' | 'stylus'

export const isSheet = (id: string): boolean => SHEET_ID.test(id)
export const isComponent = (file: string): boolean => /\.(?:vue|svelte)$/.test(file)
/** Not a declaration of ours, such as `a.css?export.d.ts`. */
export const isExportable = (file: string): boolean =>
  !file.includes('?') && (isSheet(file) || isComponent(file))

export function preprocessorOf(id: string): Preprocessor | undefined {
  const language = SHEET_ID.exec(id)?.[1] ?? ''
  return /^(?:s[ac]ss|less|styl(?:us)?)$/.test(language) ? (language as Preprocessor) : undefined
}

/** It may match too much. Rolldown compiles it faster than a pattern with `i` or `\b`. */
export const MAY_HOLD_BLOCK = /:(?:[eE][xX][pP][oO]|[sS][hH][aA][rR])/
