import type { ExportRequest } from '../../request/parse-request.js'
import type { ExportModule } from '../../shape/export-module.js'
import type { Host } from '../host.js'
import { readSheet } from './sheet.js'

export type Kind = (request: ExportRequest, host: Host) => Promise<ExportModule>

/** By what follows `export=`. A new kind is a file in this folder and a line here. */
const KINDS = new Map<string, Kind>([
  ['', readSheet],
  ['variables', async (...args) => (await import('./variables.js')).readVariables(...args)],
  ['native', async (...args) => (await import('./native.js')).readNative(...args)],
])

export const kindOf = (name: string): Kind | undefined => KINDS.get(name)

export function unknownKind(name: string, specifier: string): string {
  const known = [...KINDS.keys()].map((kind) => (kind ? `?export=${kind}` : '?export'))
  return `Unknown kind of export "${name}" in ${specifier}. Use one of: ${known.join(', ')}.`
}
