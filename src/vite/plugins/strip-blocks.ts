import type { Plugin } from 'vite'
import { lazy } from '../../core/data/lazy.js'
import { ensure } from '../../core/data/plain-data.js'
import { MAY_HOLD_BLOCK, SHEET_ID, UNSCOPED_CSS_ID } from '../../core/request/languages.js'
import { isVerbatim } from '../../core/request/sheet-ids.js'
import { STRIP_NAME } from '../internals/plugin-names.js'
import type { ModuleMeta } from '../module-meta.js'
import type { Session, Sessions } from '../session.js'

const stripper = lazy(() => import('../sheet/strip-sheet.js'))

/** Where the plugin is listed twice, the second listing gets a sheet that has lost its blocks. */
const lastOutputs = new WeakMap<Session, Map<string, string>>()

function stripping(sessions: Sessions, isPlain: boolean): Plugin {
  const filter = isPlain
    ? { id: UNSCOPED_CSS_ID, code: MAY_HOLD_BLOCK as RegExp | undefined }
    : { id: { include: SHEET_ID, exclude: UNSCOPED_CSS_ID } }
  return {
    name: STRIP_NAME,
    configResolved: {
      order: 'post',
      handler(config) {
        if (!sessions.open(config).skipsPlainCss) delete filter.code
      },
    },
    transform: {
      filter,
      async handler(css, id, options) {
        if (!SHEET_ID.test(id) || UNSCOPED_CSS_ID.test(id) !== isPlain || isVerbatim(id))
          return null
        const session = sessions.of(this)
        const outputs = session.isListedTwice
          ? ensure(lastOutputs, session, () => new Map())
          : undefined
        if (outputs?.get(id) === css) return null
        session.graphOf(this, options?.ssr)?.updateReadersOf(id)
        const observed = session.postcss?.observer.get(id)
        if (observed?.output === css) delete observed.processed
        const { root, result } = MAY_HOLD_BLOCK.test(css)
          ? await (
              await stripper()
            ).stripSheet(session, { css, id, isObserved: observed !== undefined })
          : {}
        outputs?.set(id, result?.code)
        return {
          ...result,
          meta: { styleExportsSheet: { css, root, observed } } satisfies ModuleMeta,
        }
      },
    },
  }
}

/**
 * Keeps blocks off the page, and leaves the whole sheet in the module's `meta` for a facade to read. Without `enforce`,
 * this runs after Vite compiles a sheet and before Vite turns it into a module. Plain CSS has a
 * filter of its own, for `skipsPlainCss`.
 */
export const stripBlocks = (sessions: Sessions): Plugin[] => [
  stripping(sessions, true),
  stripping(sessions, false),
]
