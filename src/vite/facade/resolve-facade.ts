import fs from 'node:fs'
import {
  FACADE_ID,
  fromFacadeId,
  isFacade,
  isVirtual,
  toFacadeId,
} from '../../core/request/facade-id.js'
import { isExportable, isSheet } from '../../core/request/languages.js'
import { parseRequest, splitQuery, withoutQuery } from '../../core/request/parse-request.js'
import type { ExportRequest } from '../../core/request/parse-request.js'
import type { HookContext } from '../hook-context.js'
import { KINDS, unknownKind } from '../kinds/index.js'
import type { Session } from '../session.js'

export interface ResolveOptions {
  ssr?: boolean
  /** Set while Vite looks for dependencies to pre-bundle. */
  scan?: boolean
  custom?: Record<string, unknown>
}

/** Marks a look-up for the sake of types, which is no import. */
export const FOR_TYPES = 'style-exports:types'

export const leftExternal = (what: string): string =>
  `The option "external" leaves ${what} as an import, which nothing outside this build can load. ` +
  'Make it return false for stylesheets, and for all that is under the root.'

/** Vite names `index.html` as the importer of whatever the browser requests. */
const isModule = (importer: string | undefined): importer is string =>
  importer !== undefined && !importer.endsWith('.html')

/** A package can hide a stylesheet behind a name with no extension, such as `open-props/style`. */
const mayBeSheet = (specifier: string): boolean =>
  !specifier.includes('?') && (isSheet(specifier) || /^(?![./\0]).*(?<!\.\w+)$/.test(specifier))

/** A facade's own id, for that id or for its URL in dev. */
function resolveKnown(specifier: string, root: string): string | null {
  const [name, query] = splitQuery(specifier.replace(/^\/@fs(?:\/(?=[a-z]:))?/i, ''))
  if ((!name.startsWith('/') && !name.startsWith(root)) || fs.existsSync(name)) return null
  const fromUrl = root.replace(/\/$/, '') + name
  // Under the root /app, /app/a.js may also be the URL of /app/app/a.js.
  const isId =
    fromFacadeId(name, root) !== undefined &&
    !fs.existsSync(fromFacadeId(fromUrl, root)?.path ?? '')
  const id = isId ? name : fromUrl
  if (!fromFacadeId(id, root)) return null
  return query.has('inline') ? id + specifier.slice(specifier.indexOf('?')) : id
}

/** The facade's id for an import that asks for one, by its query or through `shouldTransform`. */
export async function resolveFacade(
  context: HookContext,
  session: Session,
  specifier: string,
  importer: string | undefined,
  { ssr, scan, custom }: ResolveOptions = {},
): Promise<string | null> {
  // The scanner reads what it resolves from the disk. Without us, it leaves a stylesheet alone.
  if (scan) return null
  const { root } = session.config
  const { shouldTransform } = session.options
  if (FACADE_ID.test(specifier)) return resolveKnown(specifier, root)
  // A facade names its sheet by the resolved id, which the owner of a virtual one may not know.
  if (isFacade(importer, root)) return isVirtual(specifier) && isSheet(specifier) ? specifier : null

  const explicit = parseRequest(specifier)
  if (/[?&]exports\b/.test(specifier) && isExportable(withoutQuery(specifier))) {
    context.warn(`${specifier} is a plain import. For the sheet's data, write ?export.`)
  }
  const isCandidate = shouldTransform && isModule(importer) && mayBeSheet(specifier)
  if (!explicit && !isCandidate) return null
  const request: ExportRequest = explicit ?? { path: specifier, kind: '', inline: false }

  const resolved = await context.resolve(request.path, importer, { skipSelf: true, custom })
  if (!resolved || (resolved.external && (!explicit || isVirtual(resolved.id)))) return null
  // An alias resolves anew, so `shouldTransform` may have had its say on the way.
  const path = fromFacadeId(resolved.id, root)?.path ?? withoutQuery(resolved.id)
  if (explicit ? !isExportable(path.toLowerCase()) : !isSheet(path) || !shouldTransform?.(path))
    return null

  if (!KINDS.has(request.kind) || !isExportable(path)) {
    const upperCase = `Vite knows extensions only in lower case. Rename ${request.path}.`
    context.error(isExportable(path) ? unknownKind(request.kind, specifier) : upperCase)
  }
  const id = toFacadeId({ ...request, path }, root)
  if (custom?.[FOR_TYPES]) return id
  if (resolved.external && !request.kind && isSheet(path)) context.error(leftExternal(path))
  if (isModule(importer)) {
    session.graphOf(context, ssr)?.admit(path)
    session.noteImport(id, withoutQuery(importer))
  }
  return id
}
