const SHEET_EXTENSIONS = 'css|less|sass|scss|styl|stylus|pcss|postcss|sss'

/** What Vite takes for a stylesheet, with or without a query. */
export const SHEET_ID = new RegExp(`\\.(${SHEET_EXTENSIONS})(?:$|\\?)`)
export const CSS_MODULE_ID = new RegExp(`\\.module${SHEET_ID.source}`)

export type Preprocessor = 'scss' | 'sass' | 'less' | 'styl' | 'stylus'

export const isSheet = (id: string): boolean => SHEET_ID.test(id)
export const isPlainCss = (id: string): boolean =>
  SHEET_ID.exec(id)?.[1]?.match(/^(?:p|post)?css$/) != null
export const isComponent = (file: string): boolean => /\.(?:vue|svelte)$/.test(file)
export const isExportable = (file: string): boolean => isSheet(file) || isComponent(file)

export function preprocessorOf(id: string): Preprocessor | undefined {
  const language = SHEET_ID.exec(id)?.[1] ?? ''
  return /^(?:s[ac]ss|less|styl(?:us)?)$/.test(language) ? (language as Preprocessor) : undefined
}
