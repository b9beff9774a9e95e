import type { Rollup } from 'vite'
import { hotCode } from '../../core/emit/hot-code.js'
import { stringLiteral } from '../../core/emit/literal.js'
import { moduleCode } from '../../core/emit/module-code.js'
import { isComponent } from '../../core/request/languages.js'
import { splitQuery } from '../../core/request/parse-request.js'
import type { ExportRequest } from '../../core/request/parse-request.js'
import { diagnose } from '../errors/diagnose.js'
import { loadSource } from '../sheet/own/other-plugins.js'
import type { HookContext } from '../hook-context.js'
import { AlreadyReported, ReadJob } from '../read-job.js'
import { explainFailure, requestOf, startReading } from './read-facade.js'
import { Reporter } from '../errors/report.js'
import type { Session } from '../session.js'

const script = (code: string, moduleSideEffects: boolean): Rollup.SourceDescription => ({
  code,
  map: { mappings: '' },
  moduleType: 'js',
  moduleSideEffects,
})

/** Nuxt adds `?inline&used` to whatever an import of a stylesheet resolves to, to get its styles. */
function stylesAsText({ path, kind, inline }: ExportRequest, query: string): string {
  if (kind || inline || isComponent(path)) return 'export default "";\n'
  return `export { default } from ${stringLiteral(path + query)};\n`
}

/** The code of a facade: the one place where every kind of export is checked and written. */
export async function loadFacade(
  context: HookContext,
  session: Session,
  idWithQuery: string,
  ssr: boolean | undefined,
): Promise<Rollup.SourceDescription | null> {
  const [id, query] = splitQuery(idWithQuery)
  const request = requestOf(id, session.config.root)
  if (!request) return null
  const graph = session.graphOf(context, ssr)
  if (graph && !(await graph.mayServe(request.path))) {
    context.error(`${request.path} is outside what the dev server may serve. See server.fs.`)
  }
  if (query.has('inline')) return script(stylesAsText(request, idWithQuery.slice(id.length)), false)

  const job = new ReadJob(session, context, { ssr })
  const reporter = new Reporter(session, request.path)
  const reading = startReading(id, request, job)
  // The last reading may have raced an edit, and the types may have been written from it.
  if (graph?.facades.has(id)) session.scheduleTypes?.()
  graph?.facades.set(id, reading)
  try {
    const module = await reading.module
    let code = moduleCode(module)
    const misread = code.includes('\uFFFD') && (await diagnose(session, request.path, true))
    if (misread) throw misread
    for (const { message, at } of job.warnings) context.warn(await reporter.describe(message, at))

    if (graph?.isClient) code += hotCode(code + (module.cssText?.css ?? ''))
    return script(code, module.styles !== undefined)
  } catch (thrown) {
    reading.isComplete = false
    const error = await explainFailure(thrown, request.path, job)
    if (error instanceof AlreadyReported) return { code: 'export default {}' }
    return context.error(error as Rollup.RollupError)
  }
}

/** The plugin that provides a virtual sheet knows it only without the query that we add. */
export function loadMarkedSheet(
  context: HookContext,
  session: Session,
  id: string,
  ssr: boolean | undefined,
): Promise<string> {
  return loadSource(splitQuery(id)[0], new ReadJob(session, context, { ssr }))
}
