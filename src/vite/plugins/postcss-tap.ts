import type { Plugin } from 'vite'
import { extentOf } from '../session.js'
import type { Sessions } from '../session.js'
import { PostcssSlot } from '../internals/postcss-slot.js'

/** Reads sheets inside Vite's own run of PostCSS, before plugins and CSS Modules rewrite them. */
export function postcssTap(sessions: Sessions): Plugin {
  return {
    name: 'style-exports:postcss-tap',
    // Last, so that other plugins see the set-up as the user gave it.
    enforce: 'post',
    config: {
      order: 'post',
      handler: (config) => PostcssSlot.reserve(config, extentOf(sessions.options)),
    },
    configResolved(config) {
      const slot = PostcssSlot.of(config)
      if (slot) slot.tap.sparesPlainCss = sessions.open(config).sparesPlainCss
      return slot?.fill(config)
    },
  }
}
