import type { ExportRequest } from '../../core/request/parse-request.js'
import type { ExportModule } from '../../core/shape/export-module.js'
import type { ReadJob } from '../read-job.js'

/** Reads what one kind of export gives for a sheet. */
export type Kind = (request: ExportRequest, job: ReadJob) => Promise<ExportModule>
