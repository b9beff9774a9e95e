import type { Plugin } from 'vite'
import { keptRulesOf } from '../session.js'
import type { Sessions } from '../session.js'
import { InlinePostcss } from '../internals/inline-postcss.js'

/** Reads sheets inside Vite's own run of PostCSS, before plugins and CSS Modules rewrite them. */
export function observePostcss(sessions: Sessions): Plugin {
  return {
    name: 'style-exports:postcss-observer',
    // Last, so that other plugins see the set-up as the user gave it.
    enforce: 'post',
    config: {
      order: 'post',
      handler: (config) => InlinePostcss.reserve(config, keptRulesOf(sessions.options)),
    },
    configResolved(config) {
      const inline = InlinePostcss.of(config)
      if (inline) inline.observer.skipsPlainCss = sessions.open(config).skipsPlainCss
      return inline?.fill(config)
    },
  }
}
