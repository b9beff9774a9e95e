import type { ConfigEnv, Plugin, UserConfig } from 'vite'
import { COMPILED_ID, MAY_HOLD_BLOCK, PLAIN_CSS_ID, SHEET_ID } from '../../request/languages.js'
import { withoutQuery } from '../../request/parse-request.js'
import { isVerbatim } from '../../request/sheet-ids.js'
import { ensure } from '../../data/plain-data.js'
import { lazy } from '../../data/lazy.js'
import type { ModuleMeta } from '../module-meta.js'
import { CUT_NAME } from '../session.js'
import type { Session, Sessions } from '../session.js'
import { Tap } from '../sheet/page/tap.js'

const cutter = lazy(() => import('../sheet/cut-sheet.js'))

/** Where the plugin is listed twice, the second cut must not take the first one's output for news. */
const lastCuts = new WeakMap<Session, Map<string, string>>()

function cutting(
  sessions: Sessions,
  apply: Plugin['apply'],
  filter: { id: RegExp; code?: RegExp },
): Plugin {
  return {
    name: CUT_NAME,
    apply,
    configResolved(config) {
      // Only we can see what such a plugin does to a sheet, so then no sheet is left out.
      if (sessions.open(config).hasLaterPlugins) delete filter.code
    },
    transform: {
      filter,
      async handler(css, id) {
        if (!filter.id.test(id) || isVerbatim(id)) return null
        const session = sessions.of(this)
        const cuts = session.isListedTwice ? ensure(lastCuts, session, () => new Map()) : undefined
        if (cuts?.get(id) === css) return null
        const tapped = Tap.of(session.config)?.get(id)
        const sheet = { css, file: withoutQuery(id), isTapped: tapped !== undefined }
        const done = MAY_HOLD_BLOCK.test(css)
          ? await (await cutter()).cutSheet(this, session, sheet)
          : undefined
        cuts?.set(id, done?.result?.code)
        const meta = { styleExportsSheet: { css, root: done?.root, tapped } } satisfies ModuleMeta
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
