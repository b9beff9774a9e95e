/** Files that can import a stylesheet. */
export const SOURCE_EXTENSIONS = 'js,jsx,mjs,ts,tsx,mts,cts,vue,svelte,astro,html,md,mdx,svx'

const SOURCE_FILE = new RegExp(`\\.(?:${SOURCE_EXTENSIONS.replaceAll(',', '|')})$`)

export const isSourceFile = (file: string): boolean =>
  SOURCE_FILE.test(file) && !/\.d\.(?:[cm]?|[^./]+\.)ts$/.test(file)
