import type { Root } from 'postcss'
import type { ResolvedConfig, Rollup } from 'vite'
import { applyCuts, findCuts, findPlainCuts } from '../../core/extract/blocks/cuts.js'
import type { Cut } from '../../core/extract/blocks/cuts.js'
import { parseSheet } from '../../core/extract/css-text.js'
import { skim } from '../../core/extract/skim.js'
import { CSS_MODULE_ID } from '../../core/request/languages.js'
import { withoutQuery } from '../../core/request/parse-request.js'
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

/** Where another plugin does CSS Modules in Vite's place, it takes `:export` out, after our turn. */
function leavesExport({ config, configured }: Session, id: string): boolean {
  const isTakenOver = config.css.modules === false && configured.cssModules !== false
  return isTakenOver && !configured.usesLightningCss && CSS_MODULE_ID.test(id)
}

/** Vite serves some sheets that do not parse. They stay whole, and only `?export` refuses them. */
function tryParse(css: string): Root | undefined {
  try {
    return css.includes('\0') ? undefined : parseSheet(skim(css))
  } catch {
    return undefined
  }
}

/**
 * A sheet's text without its blocks, if it has any, and its tree, if that took one. A sheet that
 * `isTapped` has been parsed already, and its data comes from the tap.
 */
export async function cutSheet(
  session: Session,
  { css, id, isTapped }: { css: string; id: string; isTapped?: boolean },
): Promise<{ root?: Root; result?: Rollup.SourceDescription }> {
  let cuts = isTapped ? findPlainCuts(css) : undefined
  const root = cuts ? undefined : tryParse(css)
  cuts ??= root ? findCuts(css, root) : []
  if (leavesExport(session, id)) {
    cuts = cuts.filter(({ start, end }) => !/^:export\s*\{/.test(css.slice(start, end)))
  }
  if (cuts.length === 0) return { root }
  const map = wantsSourceMap(session.config) && (await sourceMapOf(css, cuts, withoutQuery(id)))
  return { root, result: { code: applyCuts(css, cuts), map: map || { mappings: '' } } }
}
