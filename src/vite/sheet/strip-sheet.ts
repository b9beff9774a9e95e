import type { Root } from 'postcss'
import type { ResolvedConfig, Rollup } from 'vite'
import {
  applyRemovals,
  findRemovals,
  findPlainRemovals,
} from '../../core/extract/blocks/removals.js'
import type { Removal } from '../../core/extract/blocks/removals.js'
import { parseSheet } from '../../core/extract/css-text.js'
import { blankOrdinaryRules } from '../../core/extract/blank-ordinary-rules.js'
import { CSS_MODULE_ID } from '../../core/request/languages.js'
import { withoutQuery } from '../../core/request/parse-request.js'
import type { Session } from '../session.js'

function wantsSourceMap({ command, css, dev }: ResolvedConfig): boolean {
  const sourcemap: unknown = dev?.sourcemap
  const isOnForCss = typeof sourcemap === 'object' && (sourcemap as { css?: boolean }).css
  return command === 'serve' && Boolean(isOnForCss || css.devSourcemap)
}

async function sourceMapOf(css: string, removals: Removal[], file: string): Promise<string> {
  const { default: MagicString } = await import('magic-string')
  const text = new MagicString(css)
  for (const { start, end, replacement } of removals) text.overwrite(start, end, replacement)
  return text.generateMap({ source: file, hires: 'boundary', includeContent: true }).toString()
}

/** A plugin that does CSS Modules in Vite's place runs after us, and needs `:export` for its map. */
function leavesExport({ config, configured }: Session, id: string): boolean {
  const isTakenOver = config.css.modules === false && configured.cssModules !== false
  return isTakenOver && !configured.usesLightningCss && CSS_MODULE_ID.test(id)
}

/** Vite serves some sheets that do not parse. They stay whole, and only `?export` refuses them. */
function tryParse(css: string): Root | undefined {
  try {
    return css.includes('\0') ? undefined : parseSheet(blankOrdinaryRules(css))
  } catch {
    return undefined
  }
}

/**
 * A sheet's text without its blocks, if it has any, and its tree, if finding them took a parse. A sheet that
 * `isObserved` has been parsed already, and its data comes from the observer.
 */
export async function stripSheet(
  session: Session,
  { css, id, isObserved }: { css: string; id: string; isObserved?: boolean },
): Promise<{ root?: Root; result?: Rollup.SourceDescription }> {
  let removals = isObserved ? findPlainRemovals(css) : undefined
  const root = removals ? undefined : tryParse(css)
  removals ??= root ? findRemovals(css, root) : []
  if (leavesExport(session, id)) {
    removals = removals.filter(({ start, end }) => !/^:export\s*\{/.test(css.slice(start, end)))
  }
  if (removals.length === 0) return { root }
  const map = wantsSourceMap(session.config) && (await sourceMapOf(css, removals, withoutQuery(id)))
  return { root, result: { code: applyRemovals(css, removals), map: map || { mappings: '' } } }
}
