import fs from 'node:fs'
import path from 'node:path'
import type { AcceptedPlugin, ProcessOptions } from 'postcss'
import { searchForWorkspaceRoot, version } from 'vite'
import type { CSSOptions } from 'vite'
import { readText } from '../../problems/encoding.js'
import { messageOf } from '../../problems/sheet-error.js'

export type PostcssSetup = ProcessOptions & { plugins: AcceptedPlugin[] }

/** A quick test that may match too much. It spares most projects the load of the real search. */
function mayHaveConfig(folder: string): boolean {
  try {
    if (fs.readdirSync(folder).some((name) => /postcss/i.test(name))) return true
  } catch {
    return true
  }
  if (readText(path.join(folder, 'package.json'))?.includes('"postcss"')) return true
  return folder !== path.dirname(folder) && mayHaveConfig(path.dirname(folder))
}

/** The PostCSS set-up that Vite would run. Vite finds it the same way, but keeps it to itself. */
export async function loadPostcssSetup(
  option: CSSOptions['postcss'],
  root: string,
): Promise<PostcssSetup> {
  if (typeof option === 'object') return { ...option, plugins: option.plugins ?? [] }
  if (!mayHaveConfig(path.resolve(option ?? root))) return { plugins: [] }
  const { default: loadConfig } = await import('postcss-load-config')
  try {
    const search = version.startsWith('5.') ? {} : { stopDir: searchForWorkspaceRoot(root) }
    const { plugins, options } = await loadConfig({}, option ?? root, search)
    return { ...options, plugins: plugins as AcceptedPlugin[] }
  } catch (error) {
    if (messageOf(error).includes('No PostCSS Config found')) return { plugins: [] }
    throw error
  }
}
