import type { Plugin } from 'vite'
import { MAY_HOLD_BLOCK, PLAIN_CSS_ID } from '../../core/request/languages.js'
import { isVerbatim } from '../../core/request/sheet-ids.js'
import type { Sessions } from '../session.js'

/** Lightning CSS warns of each block and refuses keys such as `100`, so plain CSS loses its blocks first. */
export function stripBeforeLightningCss(sessions: Sessions): Plugin {
  return {
    name: 'style-exports:lightning-css',
    enforce: 'pre',
    applyToEnvironment: ({ config }) => config.css.transformer === 'lightningcss',
    transform: {
      filter: { id: PLAIN_CSS_ID, code: MAY_HOLD_BLOCK },
      async handler(css, id) {
        const session = sessions.of(this)
        if (session.config.css.transformer !== 'lightningcss') return null
        if (!PLAIN_CSS_ID.test(id) || !MAY_HOLD_BLOCK.test(css) || isVerbatim(id)) return null
        const { stripSheet } = await import('../sheet/strip-sheet.js')
        return (await stripSheet(session, { css, id })).result
      },
    },
  }
}
