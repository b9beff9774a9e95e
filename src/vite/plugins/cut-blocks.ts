import type { ConfigEnv, Plugin, UserConfig } from 'vite'
import { lazy } from '../lazy.js'
import { COMPILED_ID, PLAIN_CSS_ID, SHEET_ID } from '../../request/languages.js'
import { withoutQuery } from '../../request/parse-request.js'
import { isVerbatim, SOURCE_QUERY } from '../../request/sheet-ids.js'
import type { Captures } from '../module-meta.js'
import type { HookContext } from '../hook-context.js'
import { lastBeforeVite } from '../plugin-order.js'
import type { Sessions } from '../session.js'

/** It may match too much. Rolldown compiles it faster than a pattern with `i` or `\b`. */
const MAY_HOLD_BLOCK = /:(?:[eE][xX][pP][oO]|[sS][hH][aA][rR])/

const cutter = lazy(() => import('../cut-sheet.js'))

const isForThePage = (id: string): boolean => !isVerbatim(id) && !SOURCE_QUERY.test(id)

async function cut(context: HookContext, sessions: Sessions, css: string, id: string) {
  if (!MAY_HOLD_BLOCK.test(css)) return undefined
  return (await cutter()).cutSheet(context, sessions.of(context), css, withoutQuery(id))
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
        const done = await cut(this, sessions, css, id)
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
    cutting(sessions, isOneOff, { id: PLAIN_CSS_ID, code: MAY_HOLD_BLOCK }),
  ]
}

/** Lightning CSS warns of each block and refuses keys such as `100`, so plain CSS is cut first. */
export function cutBeforeLightningCss(sessions: Sessions): Plugin {
  return lastBeforeVite({
    name: 'style-exports:cut-before-lightningcss',
    apply: ({ css }) => css?.transformer === 'lightningcss',
    transform: {
      filter: { id: PLAIN_CSS_ID, code: MAY_HOLD_BLOCK },
      async handler(css, id) {
        if (!PLAIN_CSS_ID.test(id) || !isForThePage(id)) return null
        return (await cut(this, sessions, css, id))?.result
      },
    },
  })
}
