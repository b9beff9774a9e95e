import type { AcceptedPlugin, ProcessOptions } from 'postcss'
import { searchForWorkspaceRoot, version } from 'vite'
import type { CSSOptions } from 'vite'
import { messageOf } from '../../problems/sheet-error.js'

export type PostcssSetup = ProcessOptions & { plugins: AcceptedPlugin[] }

/** The PostCSS set-up that Vite would run. Vite finds it the same way, but keeps it to itself. */
export async function loadPostcssSetup(
  option: CSSOptions['postcss'],
  root: string,
): Promise<PostcssSetup> {
  if (typeof option === 'object') return { ...option, plugins: option.plugins ?? [] }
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
