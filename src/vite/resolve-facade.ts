import { fromFacadeId, isFacade, toFacadeId } from '../request/facade-id.js'
import { isExportable, isSheet } from '../request/languages.js'
import { parseRequest, withoutQuery } from '../request/parse-request.js'
import type { ExportRequest } from '../request/parse-request.js'
import type { HookContext } from './hook-context.js'
import { KINDS, unknownKind } from './kinds/index.js'
import type { Session } from './session.js'

interface ResolveOptions {
  ssr?: boolean
  /** Set while Vite looks for dependencies to pre-bundle. */
  scan?: boolean
}

/** Vite names `index.html` as the importer of whatever the browser requests. */
const isModule = (importer: string | undefined): importer is string =>
  importer !== undefined && !importer.endsWith('.html')

/** A package can hide a stylesheet behind a name with no extension, such as `open-props/style`. */
const mayBeSheet = (specifier: string): boolean =>
  !specifier.includes('?') && (isSheet(specifier) || /^(?![./\0]).*(?<!\.\w+)$/.test(specifier))

/** The facade's id for an import that asks for one, by its query or through `shouldTransform`. */
export async function resolveFacade(
  context: HookContext,
  session: Session,
  specifier: string,
  importer: string | undefined,
  { ssr, scan }: ResolveOptions = {},
): Promise<string | null> {
  if (isFacade(specifier)) return specifier
  if (isFacade(importer)) return specifier.startsWith('\0') && isSheet(specifier) ? specifier : null

  const { root } = session.config
  const { shouldTransform } = session.options
  const explicit = parseRequest(specifier)
  if (!scan && /[?&]exports\b/.test(specifier) && isExportable(withoutQuery(specifier))) {
    context.warn(`${specifier} is a plain import. For the sheet's data, write ?export.`)
  }
  const isCandidate = shouldTransform && isModule(importer) && mayBeSheet(specifier)
  if (!explicit && (!isCandidate || scan)) return null
  const request: ExportRequest = explicit ?? { path: specifier, kind: '', inline: false }

  const resolved = await context.resolve(request.path, importer, { skipSelf: true })
  if (!resolved || resolved.external) return null
  // An alias resolves anew, so `shouldTransform` may have had its say on the way.
  const path = fromFacadeId(resolved.id, root)?.path ?? withoutQuery(resolved.id)
  if (explicit ? !isExportable(path.toLowerCase()) : !isSheet(path) || !shouldTransform?.(path))
    return null

  if (!KINDS.has(request.kind) || !isExportable(path)) {
    if (scan) return null
    const upperCase = `Vite knows extensions only in lower case. Rename ${request.path}.`
    context.error(isExportable(path) ? unknownKind(request.kind, specifier) : upperCase)
  }
  if (isModule(importer)) session.graphOf(context, ssr)?.imported.add(path)
  return toFacadeId({ ...request, path }, root)
}
