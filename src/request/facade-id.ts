import type { ExportRequest } from './parse-request.js'

// A facade is the JavaScript module behind an `?export` import:
//   <root>/src/a.scss?export  ->  \0style-exports/export/0/src/a_scss.js
// The id must not look like CSS or a component, or other plugins would compile it. It counts the
// steps up from the root, because browsers fold `..` and bundles must not hold absolute paths.

export const FACADE_PREFIX = '\0style-exports/'
const FACADE_PARTS = /^(\w+)\/(\d+)\/(.*)_(\w+)\.js$/s
const NUL = '__nul__'

const segmentsOf = (path: string): string[] =>
  path.replaceAll('\\', '/').replace(/\/$/, '').split('/')

export const isFacade = (id: string | undefined): boolean => id?.startsWith(FACADE_PREFIX) ?? false

export function toFacadeId({ path, kind, inline }: ExportRequest, root: string): string {
  const from = segmentsOf(root)
  const to = segmentsOf(path.replaceAll('\0', NUL))
  let shared = 0
  while (shared < from.length && from[shared] === to[shared]) shared++
  const rest = to.slice(shared).join('/')
  const variant = kind || (inline ? 'inline' : 'export')
  return `${FACADE_PREFIX}${variant}/${from.length - shared}/${rest.replace(/\.(\w+)$/, '_$1')}.js`
}

export function fromFacadeId(id: string, root: string): ExportRequest | undefined {
  const parts = isFacade(id) ? FACADE_PARTS.exec(id.slice(FACADE_PREFIX.length)) : null
  if (!parts) return undefined
  const [, variant = '', up, name, extension] = parts
  const from = segmentsOf(root)
  const rest = segmentsOf(`${name}.${extension}`)
  if (rest.includes('..') || Number(up) > from.length || id.includes('?')) return undefined
  return {
    path: [...from.slice(0, from.length - Number(up)), ...rest].join('/').replaceAll(NUL, '\0'),
    kind: variant === 'export' || variant === 'inline' ? '' : variant,
    inline: variant === 'inline',
  }
}
