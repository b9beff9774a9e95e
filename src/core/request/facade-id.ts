import fs from 'node:fs'
import { isExportable } from './languages.js'
import { withoutQuery } from './parse-request.js'
import type { ExportRequest } from './parse-request.js'

// A facade is the JavaScript module behind an `?export` import. Its id is a script's path beside
// the sheet, so that every tool that follows scripts by path or URL can follow it:
//   <root>/src/a.scss?export=variables  ->  <root>/src/a_scss.export-variables.js
// It stays under the root, where it has a URL, and out of node_modules, which tools leave to Node.
// A real file is never a facade. Where one has the name, the facade's gets one more underscore.

const UP = '@@up'
const MODULES = '@@modules'
const VIRTUAL = '@@virtual'
const NUL = '@@nul'

/** A facade's id or URL. Frameworks may add a query. */
export const FACADE_ID = /_[a-z]+_*\.export(?:-[a-z]+)?\.js(?:$|\?)/
const FACADE_PARTS = /^([^?]*)_([a-z]+)_*\.export(?:-([a-z]+))?\.js$/s

const segmentsOf = (path: string): string[] =>
  path.replaceAll('\\', '/').replace(/\/$/, '').split('/')

/** A module that a plugin makes up has a name that is no path. */
export const isVirtual = (id: string): boolean => !/^(?:[a-z]:)?[\\/]/i.test(id)

function stepsFrom(root: string, path: string): string[] {
  if (isVirtual(path)) return [VIRTUAL, path.replaceAll('\0', NUL)]
  const [from, to] = [segmentsOf(root), segmentsOf(path)]
  let shared = 0
  while (shared < from.length && from[shared] === to[shared]) shared++
  const down = to.slice(shared).map((name) => (name === 'node_modules' ? MODULES : name))
  return [...from.slice(shared).map(() => UP), ...down]
}

export function toFacadeId({ path, kind, inline }: ExportRequest, root: string): string {
  const variant = kind || (inline ? 'inline' : '')
  const sheet = [...segmentsOf(root), ...stepsFrom(root, path)].join('/')
  const ending = `.export${variant && '-'}${variant}.js`
  let stem = sheet.replace(/\.(\w+)$/, '_$1')
  while (fs.existsSync(stem + ending)) stem += '_'
  return stem + ending
}

function pathAt(from: string[], steps: string[]): string | undefined {
  if (steps[0] === VIRTUAL) {
    const name = steps.slice(1).join('/').replaceAll(NUL, '\0')
    return isVirtual(name) ? name : undefined
  }
  const up = steps.findIndex((step) => step !== UP)
  if (up > from.length) return undefined
  const down = steps.slice(up).map((name) => (name === MODULES ? 'node_modules' : name))
  return [...from.slice(0, from.length - up), ...down].join('/')
}

export function fromFacadeId(id: string, root: string): ExportRequest | undefined {
  const from = segmentsOf(root)
  const prefix = `${from.join('/')}/`
  const parts = id.startsWith(prefix) ? FACADE_PARTS.exec(id.slice(prefix.length)) : null
  if (!parts) return undefined
  const [, name, extension, variant = ''] = parts
  const steps = segmentsOf(`${name}.${extension}`)
  const path = steps.includes('..') ? undefined : pathAt(from, steps)
  if (path === undefined || !isExportable(path) || fs.existsSync(id)) return undefined
  return { path, kind: variant === 'inline' ? '' : variant, inline: variant === 'inline' }
}

export const isFacade = (id: string | undefined, root: string): boolean =>
  id !== undefined && FACADE_ID.test(id) && fromFacadeId(withoutQuery(id), root) !== undefined
