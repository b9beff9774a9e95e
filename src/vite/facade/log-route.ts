import path from 'node:path'
import { normalizePath } from 'vite'
import type { ExportRequest } from '../../core/request/parse-request.js'
import type { ReadJob } from '../read-job.js'
import { PLUGIN_NAME } from '../internals/plugin-names.js'

/** `DEBUG` is a list, whose names may end in `*`, and start with `-` to leave one out. */
function isOn(): boolean {
  const names = (process.env.DEBUG ?? '').split(/[\s,]+/)
  const means = (name: string): boolean =>
    name === PLUGIN_NAME || (name.endsWith('*') && `${PLUGIN_NAME}:`.startsWith(name.slice(0, -1)))
  return names.some(means) && !names.some((name) => name[0] === '-' && means(name.slice(1)))
}

/** With `DEBUG=style-exports`, says which compile a sheet was read from, why, and how long that took. */
export function logRoute(
  { path: file, kind, inline }: ExportRequest,
  job: ReadJob,
  ms: number,
): void {
  if (!isOn()) return
  const { source, reason } = job.route
  const name = normalizePath(path.relative(job.session.config.root, file)).replace('\0', '')
  const query = `?export${kind && '='}${kind}${inline ? '&inline' : ''}`
  const compile = source === 'own' ? 'a compile of our own' : "the page's compile"
  const purpose = job.isForTypes ? ', for its types' : ''
  console.error(
    `${PLUGIN_NAME} ${ms.toFixed(1)} ms ${name}${query}${purpose}: ${compile} (${reason})`,
  )
}
