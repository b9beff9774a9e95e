import path from 'node:path'
import { fileURLToPath } from 'node:url'
import type { StyleExportsOptions } from '../../../core/options/plugin-options.js'

/** One call of `withStyleExports`: the config file that made it, and its place among that file's. */
export interface Call {
  file: string
  index: number
  options: StyleExportsOptions | undefined
}

const counts = new Map<string, number>()
let collected: Array<Call['options']> | undefined

function callSites(): NodeJS.CallSite[] {
  const { prepareStackTrace, stackTraceLimit } = Error
  try {
    Error.stackTraceLimit = Infinity
    Error.prepareStackTrace = (_, sites) => sites
    return new Error().stack as unknown as NodeJS.CallSite[]
  } finally {
    Object.assign(Error, { prepareStackTrace, stackTraceLimit })
  }
}

/**
 * Jest tells a config nothing, not even its own path. It is the outermost of the project's files on
 * the stack, since it may call us by way of a shared config.
 */
function configFile(): string {
  const ours = path.dirname(fileURLToPath(import.meta.resolve('vite-plugin-style-exports/jest')))
  const file = callSites()
    .filter((site) => !site.isAsync())
    .map((site) => site.getFileName() ?? '')
    .map((name) => (name.startsWith('file:') ? fileURLToPath(name) : name))
    .filter((name) => path.isAbsolute(name) && !name.startsWith(ours + path.sep))
    .findLast((name) => !name.split(path.sep).includes('node_modules'))
  if (file) return file
  throw new Error("[style-exports] Call withStyleExports from the project's own jest.config.js.")
}

/** `undefined` while `optionsGivenBy` runs the config only to read its options. */
export function recordCall(options: Call['options']): Call | undefined {
  if (collected) return void collected.push(options)
  const file = configFile()
  const index = counts.get(file) ?? 0
  counts.set(file, index + 1)
  return { file, index, options }
}

/** The options of each call that a config makes. */
export async function optionsGivenBy(runConfig: () => Promise<unknown>) {
  collected = []
  await runConfig()
  return collected
}
