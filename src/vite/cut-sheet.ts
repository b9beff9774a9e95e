import type { Root } from 'postcss'
import type { ResolvedConfig, Rollup } from 'vite'
import { applyCuts, findCuts } from '../extract/blocks/cuts.js'
import type { Cut } from '../extract/blocks/cuts.js'
import { parseCompiled } from './compile/parse-compiled.js'
import type { HookContext } from './hook-context.js'
import { Reporter } from './report.js'
import type { Session } from './session.js'

function wantsSourceMap({ command, css, dev }: ResolvedConfig): boolean {
  const sourcemap: unknown = dev?.sourcemap
  const isOnForCss = typeof sourcemap === 'object' && (sourcemap as { css?: boolean }).css
  return command === 'serve' && Boolean(isOnForCss || css.devSourcemap)
}

async function sourceMapOf(css: string, cuts: Cut[], file: string): Promise<string> {
  const { default: MagicString } = await import('magic-string')
  const text = new MagicString(css)
  for (const { start, end, replacement } of cuts) text.overwrite(start, end, replacement)
  return text.generateMap({ source: file, hires: 'boundary', includeContent: true }).toString()
}

/** A sheet's tree and, if it has blocks, its text without them. */
export async function cutSheet(
  context: HookContext,
  session: Session,
  css: string,
  file: string,
): Promise<{ root: Root; result?: Rollup.SourceDescription }> {
  let root: Root
  try {
    root = parseCompiled(css, file, 'exports')
  } catch (error) {
    return context.error(await new Reporter(session, file).explain(error))
  }
  const cuts = findCuts(css, root)
  if (cuts.length === 0) return { root }
  const map = wantsSourceMap(session.config) && (await sourceMapOf(css, cuts, file))
  return { root, result: { code: applyCuts(css, cuts), map: map || { mappings: '' } } }
}
