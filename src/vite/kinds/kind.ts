import type { ExportRequest } from '../../request/parse-request.js'
import type { ExportModule } from '../../shape/export-module.js'
import type { Host } from '../host.js'

/** Reads what one kind of export gives for a sheet. */
export type Kind = (request: ExportRequest, host: Host) => Promise<ExportModule>
