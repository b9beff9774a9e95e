import type { Root } from 'postcss'
import type { ResolvedConfig, Rollup } from 'vite'
import { applyCuts, findCuts, findPlainCuts } from '../../extract/blocks/cuts.js'
import type { Cut } from '../../extract/blocks/cuts.js'
import { parseCompiled } from './parse-compiled.js'
import type { HookContext } from '../hook-context.js'
import { Reporter } from '../errors/report.js'
import type { Session } from '../session.js'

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

/**
 * A sheet's text without its blocks, if it has any, and its tree, if that took one. A sheet that
 * `isTapped` has been parsed already, and its data comes from the tap.
 */
export async function cutSheet(
  context: HookContext,
  session: Session,
  { css, file, isTapped }: { css: string; file: string; isTapped?: boolean },
): Promise<{ root?: Root; result?: Rollup.SourceDescription }> {
  let root: Root | undefined
  let cuts = isTapped ? findPlainCuts(css) : undefined
  if (!cuts) {
    try {
      root = parseCompiled(css, file, 'exports')
    } catch (error) {
      return context.error(await new Reporter(session, file).explain(error))
    }
    cuts = findCuts(css, root)
  }
  if (cuts.length === 0) return { root }
  const map = wantsSourceMap(session.config) && (await sourceMapOf(css, cuts, file))
  return { root, result: { code: applyCuts(css, cuts), map: map || { mappings: '' } } }
}
