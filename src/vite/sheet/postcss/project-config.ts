import fs from 'node:fs'
import path from 'node:path'
import type { AcceptedPlugin, ProcessOptions } from 'postcss'
import { searchForWorkspaceRoot, version } from 'vite'
import { readText } from '../../../core/problems/encoding.js'
import { messageOf } from '../../../core/problems/sheet-error.js'

export type PostcssSetup = ProcessOptions & { plugins: AcceptedPlugin[] }

/** The files that may be a config. Most projects have none, and need not load the real search. */
export function configNamesAround(start: string): string[] {
  const folder = path.resolve(start)
  let names: string[]
  try {
    names = fs.readdirSync(folder).filter((name) => /postcss/i.test(name))
  } catch {
    names = [path.basename(folder)]
  }
  if (readText(path.join(folder, 'package.json'))?.includes('"postcss"')) names.push('package.json')
  const parent = path.dirname(folder)
  return parent === folder ? names : [...names, ...configNamesAround(parent)]
}

/** As in Vite, a broken config is an error only once a sheet is compiled. */
function failingWith(error: unknown, searchPath: string): PostcssSetup {
  const { name = 'Error' } = error as Partial<Error>
  const Once = (): never => {
    const cause = `[${name}] ${messageOf(error)}`
    throw new Error(`Failed to load PostCSS config (searchPath: ${searchPath}): ${cause}`)
  }
  return { plugins: [{ postcssPlugin: 'style-exports:broken-config', Once }] }
}

/** The config file that Vite would run. Vite finds it the same way, but keeps it to itself. */
export async function loadPostcssConfig(
  option: string | undefined,
  root: string,
): Promise<PostcssSetup | undefined> {
  const searchPath = option ?? root
  if (configNamesAround(searchPath).length === 0) return undefined
  const { default: loadConfig } = await import('postcss-load-config')
  try {
    const search = version.startsWith('5.') ? {} : { stopDir: searchForWorkspaceRoot(root) }
    const { plugins, options } = await loadConfig({}, searchPath, search)
    return { ...options, plugins: plugins as AcceptedPlugin[] }
  } catch (error) {
    const isAbsent = messageOf(error).includes('No PostCSS Config found')
    return isAbsent ? undefined : failingWith(error, searchPath)
  }
}
