import fs from 'node:fs'
import {
  FACADE_ID,
  fromFacadeId,
  isFacade,
  isVirtual,
  toFacadeId,
} from '../../core/request/facade-id.js'
import { isExportable, isSheet } from '../../core/request/languages.js'
import {
  parseRequest,
  splitQuery,
  unknownParameters,
  withoutQuery,
} from '../../core/request/parse-request.js'
import type { ExportRequest } from '../../core/request/parse-request.js'
import type { HookContext } from '../hook-context.js'
import { checkScanFlag, isDependencyScan } from '../internals/dependency-scan.js'
import { KINDS, unknownKind } from '../kinds/index.js'
import type { Session } from '../session.js'

export interface ResolveOptions {
  ssr?: boolean
  custom?: Record<string, unknown>
}

/** Marks a look-up that the types make, which must not count as an import. */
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
  options: ResolveOptions = {},
): Promise<string | null> {
  // The scanner reads what it resolves from the disk. Without us, it leaves a stylesheet alone.
  if (isDependencyScan(options)) return null
  const { ssr, custom } = options
  const { root } = session.config
  const { shouldTransform } = session.options
  if (FACADE_ID.test(specifier)) return resolveKnown(specifier, root)
  // A facade names its sheet by the resolved id, which a virtual sheet's own plugin may not resolve.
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
  // An alias resolves anew, so through `shouldTransform` it may have led to a facade already.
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
  for (const name of explicit ? unknownParameters(specifier) : []) {
    context.warn(
      `"${name}" in ${specifier} has no effect. Only "inline" can go with "export". ` +
        'Remove it, and give settings to the plugin as its options.',
    )
  }
  const graph = session.graphOf(context, ssr)
  if (graph) checkScanFlag(options, session.config.logger)
  if (isModule(importer)) {
    graph?.admit(path)
    session.noteImport(id, withoutQuery(importer))
  }
  return id
}
