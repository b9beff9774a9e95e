import { SheetError } from '../../core/problems/sheet-error.js'
import { fromFacadeId, isVirtual } from '../../core/request/facade-id.js'
import { withoutQuery } from '../../core/request/parse-request.js'
import type { ExportRequest } from '../../core/request/parse-request.js'
import { AdditionalDataLoop } from '../errors/compile-error.js'
import { diagnose } from '../errors/diagnose.js'
import { likelyImports } from '../errors/likely-imports.js'
import { AlreadyReported } from '../read-job.js'
import type { ReadJob } from '../read-job.js'
import { KINDS } from '../kinds/index.js'
import { logRoute } from './log-route.js'
import { readingOf } from './readings.js'
import type { Reading } from './readings.js'
import { Reporter } from '../errors/report.js'

/** Anyone who reaches the dev server can make up an id, so nothing in it is taken on trust. */
export function requestOf(id: string, root: string): ExportRequest | undefined {
  const request = fromFacadeId(id, root)
  return request && KINDS.has(request.kind) ? request : undefined
}

/** Starts to read a sheet. The facade and the types share the reading, whichever asks first. */
export function startReading(id: string, request: ExportRequest, job: ReadJob): Reading {
  const read = async () => {
    const kind = await KINDS.get(request.kind)?.()
    if (!kind) throw new Error(`Unknown kind of export "${request.kind}".`)
    const start = performance.now()
    const module = await kind.read(request, job)
    logRoute(request, job, performance.now() - start)
    return module
  }
  const reading = readingOf(job.files, read)
  const { keepsTypes, readings, scheduleTypes } = job.session
  // When a plugin reloads its virtual sheet, no file changes, so no edit would update the types.
  if (!job.isForTypes && isVirtual(request.path)) scheduleTypes?.()
  if (keepsTypes || job.isForTypes) readings.set(id, reading)
  return reading
}

/** The error to show for a reading that failed. Its files are watched, for the edit that corrects it. */
export async function explainFailure(
  thrown: unknown,
  path: string,
  job: ReadJob,
): Promise<unknown> {
  const imports = await likelyImports(path, job.session).catch(() => [path])
  for (const file of imports) job.watch(file)
  const cause = await diagnose(job.session, path, false)
  // Our own compile may have avoided the loop through `additionalData`, and failed for another reason.
  const isOtherFault = cause instanceof AdditionalDataLoop && thrown instanceof SheetError
  const error = cause && !isOtherFault ? cause : thrown
  if (error instanceof AlreadyReported) return error
  const report = await new Reporter(job.session, path).explain(error)
  job.watch(withoutQuery(report.id ?? path))
  return report
}
