import { splitQuery } from './parse-request.js'

// A facade imports its sheet by the sheet's own id, except in these two cases.

/** The sheet with its styles, marked so that Vitest does not blank it. */
export const markedSheetId = (path: string): string => `${path}?for-export`
/** The sheet as a string, without its blocks. */
export const inlineSheetId = (path: string): string => `${path}?inline&for-export`
export const OWN_QUERY = /[?&]for-export\b/

const VERBATIM = ['raw', 'url', 'transform-only', 'worker', 'sharedworker', 'commonjs-proxy']
/** What the dev server adds to a URL. */
const INCIDENTAL = ['t', 'v', 'import', 'direct']

/**
 * Whether the importer asked for the sheet as a file or a string, blocks and all. With more in its
 * query, `?inline` is a framework's way to put the sheet on the page.
 */
export function isVerbatim(id: string): boolean {
  if (!id.includes('?')) return false
  const names = [...splitQuery(id)[1].keys()].filter((name) => !INCIDENTAL.includes(name))
  return names.some((name) => VERBATIM.includes(name)) || names.join() === 'inline'
}

/** The URL by which the dev server knows a module. */
export function devUrlOf(id: string, root: string): string {
  const base = root.replace(/\/$/, '')
  if (id.startsWith(`${base}/`)) return id.slice(base.length)
  return /^(?:\/|[a-z]:\/)/i.test(id) ? `/@fs/${id.replace(/^\//, '')}` : id
}
