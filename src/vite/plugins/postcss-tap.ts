import path from 'node:path'
import { version } from 'vite'
import type { Plugin } from 'vite'
import { CSS_MODULE_ID, MAY_HOLD_BLOCK } from '../../request/languages.js'
import { loadPostcssSetup } from '../sheet/project-postcss.js'
import type { Sessions } from '../session.js'
import { createTap, startTap } from '../sheet/page/install.js'
import { isTapPlugin, Tap } from '../sheet/page/tap.js'

/** Given any set-up, even an empty one, Vite 5 parses every sheet. Only CSS Modules are worth that. */
async function wantsEmptyList(root: string): Promise<boolean> {
  if (!version.startsWith('5.')) return true
  const { glob } = await import('tinyglobby')
  const options = { cwd: path.resolve(root), ignore: ['**/node_modules/**'] }
  return (await glob('**/*.module.*', options)).some((file) => CSS_MODULE_ID.test(file))
}

/** Reads sheets inside Vite's own run of PostCSS, before plugins and CSS Modules rewrite them. */
export function postcssTap(sessions: Sessions): Plugin {
  let foundNone = false
  return {
    name: 'style-exports:postcss-tap',
    enforce: 'pre',
    config: {
      order: 'post',
      async handler(config) {
        const { css = {}, root = '' } = config
        if (css.transformer === 'lightningcss') return
        // An inline set-up ends Vite's search for a config file. One that fails is Vite's to report.
        const setup = await loadPostcssSetup(css.postcss, path.resolve(root)).catch(() => undefined)
        if (!setup) return
        const own = setup.plugins.filter((plugin) => !isTapPlugin(plugin))
        foundNone = own.length === 0 && !setup.parser && !css.postcss
        if (foundNone && !(await wantsEmptyList(root))) return
        const plugins = own.length > 0 ? createTap(sessions.options).around(own) : own
        // A returned config would be merged, and so could not put a plugin first.
        config.css = { ...css, postcss: { ...setup, plugins } }
      },
    },
    configResolved(config) {
      const session = sessions.open(config)
      session.hasNoPostcssConfig = foundNone
      const tap = Tap.of(config)
      if (!tap) return
      if (session.hasLaterPlugins) tap.keepsPage = true
      // Most sheets of a build are never exported. One that is, after all, gets a compile of our
      // own, which cannot show what later plugins do.
      else if (config.command === 'build') tap.expected ??= new Set()
    },
    // A CSS Module with a block may be compiled for a plain import before any `?export` is seen.
    transform: {
      filter: { id: CSS_MODULE_ID, code: MAY_HOLD_BLOCK },
      handler(code, id) {
        if (CSS_MODULE_ID.test(id) && MAY_HOLD_BLOCK.test(code)) startTap(sessions.of(this), id)
        return null
      },
    },
  }
}
