import type { Plugin } from 'vite'
import { lazy } from '../../core/data/lazy.js'
import { ensure } from '../../core/data/plain-data.js'
import { MAY_HOLD_BLOCK, SHEET_ID, UNSCOPED_CSS_ID } from '../../core/request/languages.js'
import { isVerbatim } from '../../core/request/sheet-ids.js'
import { CUT_NAME } from '../internals/plugin-names.js'
import type { ModuleMeta } from '../module-meta.js'
import type { Session, Sessions } from '../session.js'

const cutter = lazy(() => import('../sheet/cut-sheet.js'))

/** Where the plugin is listed twice, the second cut must not take the first one's output for news. */
const lastCuts = new WeakMap<Session, Map<string, string>>()

function cutting(sessions: Sessions, isPlain: boolean): Plugin {
  const filter = isPlain
    ? { id: UNSCOPED_CSS_ID, code: MAY_HOLD_BLOCK as RegExp | undefined }
    : { id: { include: SHEET_ID, exclude: UNSCOPED_CSS_ID } }
  return {
    name: CUT_NAME,
    configResolved: {
      order: 'post',
      handler(config) {
        if (!sessions.open(config).sparesPlainCss) delete filter.code
      },
    },
    transform: {
      filter,
      async handler(css, id, options) {
        if (!SHEET_ID.test(id) || UNSCOPED_CSS_ID.test(id) !== isPlain || isVerbatim(id))
          return null
        const session = sessions.of(this)
        const cuts = session.isListedTwice ? ensure(lastCuts, session, () => new Map()) : undefined
        if (cuts?.get(id) === css) return null
        session.graphOf(this, options?.ssr)?.updateReadersOf(id)
        const tapped = session.postcss?.tap.get(id)
        const { root, result } = MAY_HOLD_BLOCK.test(css)
          ? await (await cutter()).cutSheet(session, { css, id, isTapped: tapped !== undefined })
          : {}
        cuts?.set(id, result?.code)
        return {
          ...result,
          meta: { styleExportsSheet: { css, root, tapped } } satisfies ModuleMeta,
        }
      },
    },
  }
}

/**
 * Keeps blocks off the page, and leaves the uncut sheet for a facade to read. Without `enforce`,
 * this runs after Vite compiles a sheet and before Vite turns it into a module. Plain CSS has a
 * filter of its own, for `sparesPlainCss`.
 */
export const cutBlocks = (sessions: Sessions): Plugin[] => [
  cutting(sessions, true),
  cutting(sessions, false),
]
