import type { AcceptedPlugin, Parser, ProcessOptions } from 'postcss'
import { searchForWorkspaceRoot } from 'vite'
import type { ResolvedConfig } from 'vite'
import { messageOf } from '../../problems/sheet-error.js'

export interface ProjectPostcss {
  plugins: AcceptedPlugin[]
  parser?: Parser
}

function parserOf({ parser, syntax }: ProcessOptions): Parser | undefined {
  const choice = parser ?? syntax
  return (typeof choice === 'function' ? choice : choice?.parse) as Parser | undefined
}

/** The PostCSS set-up that Vite runs for this project. Vite finds it the same way, but keeps it. */
export async function loadProjectPostcss({ css, root }: ResolvedConfig): Promise<ProjectPostcss> {
  const { postcss, transformer } = css
  if (transformer === 'lightningcss') return { plugins: [] }
  if (typeof postcss === 'object') {
    return { plugins: postcss.plugins ?? [], parser: parserOf(postcss) }
  }
  const { default: loadConfig } = await import('postcss-load-config')
  try {
    const search = { stopDir: searchForWorkspaceRoot(root) }
    const { plugins, options } = await loadConfig({}, postcss ?? root, search)
    return { plugins: plugins as AcceptedPlugin[], parser: parserOf(options) }
  } catch (error) {
    if (messageOf(error).includes('No PostCSS Config found')) return { plugins: [] }
    throw error
  }
}
