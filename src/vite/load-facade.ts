import type { Rollup } from 'vite'
import { hotCode } from '../emit/hot-code.js'
import { moduleCode } from '../emit/module-code.js'
import { fromFacadeId } from '../request/facade-id.js'
import { isExportable } from '../request/languages.js'
import type { Captures } from './module-meta.js'
import { diagnoseEncoding } from './compile/diagnose.js'
import type { FacadeRecord } from './dev-graph.js'
import type { HookContext } from './hook-context.js'
import { AlreadyReported, Host } from './host.js'
import { KINDS } from './kinds/index.js'
import { Reporter } from './report.js'
import type { Session } from './session.js'

/** The code of a facade: the one place where every kind of export is read, checked and written. */
export async function loadFacade(
  context: HookContext,
  session: Session,
  id: string,
  ssr: boolean | undefined,
): Promise<Rollup.SourceDescription | null> {
  // Anyone who reaches the dev server can make up an id, so nothing in it is taken on trust.
  const request = fromFacadeId(id, session.config.root)
  const kind = request && isExportable(request.path) ? KINDS.get(request.kind) : undefined
  if (!request || !kind) return null
  const graph = session.graphOf(context, ssr)
  if (graph && !(await graph.mayServe(request.path, id))) {
    context.error(`${request.path} is outside what the dev server may serve. See server.fs.`)
  }

  const host = new Host(session, context, graph)
  const reporter = new Reporter(session, request.path)
  const record: FacadeRecord = { files: host.files }
  try {
    const module = await (await kind()).read(request, host)
    let code = moduleCode(module)
    const misread = code.includes('\uFFFD') && (await diagnoseEncoding(session, request.path, true))
    if (misread) throw misread
    for (const { message, at } of host.warnings) context.warn(await reporter.describe(message, at))

    if (graph) code += hotCode(id, code + (module.cssText?.css ?? ''))
    const meta = (session.options.dts ? { styleExportsModule: module } : {}) satisfies Captures
    record.module = module
    const moduleSideEffects = module.styles !== undefined
    return { code, map: { mappings: '' }, moduleType: 'js', moduleSideEffects, meta }
  } catch (thrown) {
    const error = (await diagnoseEncoding(session, request.path, false)) ?? thrown
    if (error instanceof AlreadyReported) return { code: 'export default {}' }
    // `build --watch` must see the next edit to whatever broke this one.
    const report = await reporter.explain(error)
    for (const file of graph ? [] : [request.path, report.id ?? request.path]) host.watch(file)
    return context.error(report)
  } finally {
    graph?.facades.set(id, record)
  }
}
