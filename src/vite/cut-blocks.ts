import type { Root } from 'postcss'
import type { ConfigEnv, Plugin, ResolvedConfig, UserConfig } from 'vite'
import { MAY_HOLD_BLOCK } from '../extract/block-selector.js'
import { applyCuts, findCuts } from '../extract/cut-blocks.js'
import type { Cut } from '../extract/cut-blocks.js'
import { COMPILED_ID, isSheet, PLAIN_CSS_ID, SHEET_ID } from '../request/languages.js'
import { withoutQuery } from '../request/parse-request.js'
import { isVerbatim, SOURCE_QUERY } from '../request/sheet-ids.js'
import type { Captures } from './captures.js'
import { parseCompiled } from './compile/parse-compiled.js'
import type { HookContext } from './hook-context.js'
import { lastBeforeVite } from './plugin-order.js'
import { Reporter } from './report.js'
import type { Session, Sessions } from './session.js'

/** Rolldown compiles and runs this faster than a pattern with `i` or `\b`. */
const BLOCK_FILTER = /:(?:[eE][xX][pP]|[sS][hH][aA])/

function wantsSourceMap({ command, css, dev }: ResolvedConfig): boolean {
  const sourcemap: unknown = dev?.sourcemap
  const isOnForCss = typeof sourcemap === 'object' && (sourcemap as { css?: boolean }).css
  return command === 'serve' && Boolean(isOnForCss || css.devSourcemap)
}

async function sourceMapOf(css: string, cuts: Cut[], id: string): Promise<string> {
  const { default: MagicString } = await import('magic-string')
  const text = new MagicString(css)
  for (const { start, end, replacement } of cuts) text.overwrite(start, end, replacement)
  return text.generateMap({ source: id, hires: 'boundary', includeContent: true }).toString()
}

const isForThePage = (id: string): boolean =>
  isSheet(id) && !isVerbatim(id) && !SOURCE_QUERY.test(id)

async function cut(context: HookContext, session: Session, css: string, id: string) {
  const file = withoutQuery(id)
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

function cutting(
  sessions: Sessions,
  apply: Plugin['apply'],
  filter: { id: RegExp; code?: RegExp },
): Plugin {
  return {
    name: 'style-exports:cut-blocks',
    apply,
    transform: {
      filter,
      async handler(css, id) {
        if (!filter.id.test(id) || !isForThePage(id)) return null
        const done = MAY_HOLD_BLOCK.test(css)
          ? await cut(this, sessions.of(this), css, id)
          : undefined
        const meta = { styleExportsSheet: { css, root: done?.root } } satisfies Captures
        return { ...done?.result, meta }
      },
    },
  }
}

/**
 * Keeps blocks off the page, and leaves the uncut sheet for a facade to read. Without `enforce`,
 * these run after Vite compiles a sheet and before Vite turns it into a module.
 *
 * In a build, plain CSS without a block is filtered out, since even an idle call would be a tenth
 * of its cost. Where a module outlives an edit, each edit has to replace what the last one left.
 */
export function cutBlocks(sessions: Sessions): Plugin[] {
  const isOneOff = ({ build }: UserConfig, { command }: ConfigEnv): boolean =>
    command === 'build' && !build?.watch
  return [
    cutting(sessions, (config, env) => !isOneOff(config, env), { id: SHEET_ID }),
    cutting(sessions, isOneOff, { id: COMPILED_ID }),
    cutting(sessions, isOneOff, { id: PLAIN_CSS_ID, code: BLOCK_FILTER }),
  ]
}

/** Lightning CSS warns of each block and refuses keys such as `100`, so plain CSS is cut before it. */
export function cutBeforeLightningCss(sessions: Sessions): Plugin {
  return lastBeforeVite({
    name: 'style-exports:cut-before-lightningcss',
    apply: ({ css }) => css?.transformer === 'lightningcss',
    transform: {
      filter: { id: PLAIN_CSS_ID, code: BLOCK_FILTER },
      async handler(css, id) {
        if (!isForThePage(id) || !PLAIN_CSS_ID.test(id) || !MAY_HOLD_BLOCK.test(css)) return null
        return (await cut(this, sessions.of(this), css, id)).result
      },
    },
  })
}
