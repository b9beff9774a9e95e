export interface ExportRequest {
  /** The specifier without its query, or the sheet's id once it is resolved. */
  path: string
  /** What follows `export=`; empty for a bare `?export`. */
  kind: string
  inline: boolean
}

/** Also matches the typo `?exports`, so that it can be pointed out. */
export const EXPORT_QUERY = /[?&]export/

export function splitQuery(id: string): [path: string, query: URLSearchParams] {
  const start = id.indexOf('?')
  if (start < 0) return [id, new URLSearchParams()]
  return [id.slice(0, start), new URLSearchParams(id.slice(start))]
}

export const withoutQuery = (id: string): string => id.replace(/\?.*$/s, '')

export function parseRequest(specifier: string): ExportRequest | undefined {
  const [path, query] = splitQuery(specifier)
  const kind = query.get('export')
  // `direct` is the dev server's mark on a <link> request, which needs CSS.
  if (kind === null || query.has('direct')) return undefined
  return { path, kind, inline: kind === '' && query.has('inline') }
}

/** Ours, and those that the dev server, Nuxt and a component's plugin add to an import. */
const KNOWN_PARAMETER = /^(?:export|inline|t|v|import|used|lang\.\w+|)$/

/** The parameters of a request that nothing reads, as `colors` in `?export=tokens&colors=hex`. */
export const unknownParameters = (specifier: string): string[] =>
  [...splitQuery(specifier)[1].keys()].filter((name) => !KNOWN_PARAMETER.test(name))
