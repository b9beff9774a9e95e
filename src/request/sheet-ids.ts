import { splitQuery } from './parse-request.js'

// The ids under which a facade sends its sheet through Vite's own CSS pipeline.

export const OWN_QUERY = /[?&]style-exports\b/
export const SOURCE_QUERY = /[?&]style-exports=source/

/** The sheet with its styles, marked so that Vitest does not blank it. */
export const markedSheetId = (path: string): string => `${path}?style-exports`
/** The sheet as a string, with its blocks cut. */
export const inlineSheetId = (path: string): string => `${path}?inline&style-exports`
/** The sheet's text as other plugins hand it to Vite's compiler. */
export const sourceSheetId = (path: string): string => `${path}?inline&style-exports=source`

const VERBATIM = ['raw', 'url', 'transform-only', 'worker', 'sharedworker', 'commonjs-proxy']

/** Whether the importer asked for the sheet as a file or a string, blocks and all. */
export function isVerbatim(id: string): boolean {
  if (!id.includes('?')) return false
  const [, query] = splitQuery(id)
  if (VERBATIM.some((name) => query.has(name))) return true
  return query.has('inline') && !query.has('style-exports')
}

/** The URL by which the dev server knows a module. */
export function devUrlOf(id: string, root: string): string {
  const base = root.replace(/\/$/, '')
  if (id.startsWith(`${base}/`)) return id.slice(base.length)
  return /^(?:\/|[a-z]:\/)/i.test(id) ? `/@fs/${id.replace(/^\//, '')}` : id
}
