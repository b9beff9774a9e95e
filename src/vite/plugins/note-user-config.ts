import type { Plugin } from 'vite'
import { STRIP_NAME, isOwnPlugin, TAILWIND_IN_DEV } from '../internals/plugin-names.js'
import type { Configured, Sessions } from '../session.js'
import { flattenPlugins } from '../flatten-plugins.js'

function mayChangeCompiledCss(listed: Plugin[]): boolean {
  const ours = listed.findIndex(({ name }) => name === STRIP_NAME)
  const acts = ({ name, enforce, transform, applyToEnvironment }: Plugin): boolean =>
    !enforce && Boolean(transform ?? applyToEnvironment) && !isOwnPlugin(name ?? '')
  return ours < 0 || listed.slice(0, ours).some(acts)
}

/** Notes what the config said before Vite resolved it. */
export function noteUserConfig(sessions: Sessions): Plugin {
  let configured: Configured = {}
  return {
    name: 'style-exports:note-user-config',
    enforce: 'post',
    config: {
      order: 'post',
      async handler({ css, plugins }) {
        const usesLightningCss = css?.transformer === 'lightningcss'
        const listed = await flattenPlugins(plugins)
        configured = {
          cssModules: usesLightningCss ? {} : css?.modules,
          usesLightningCss,
          tailwindInDev: listed.find(({ name }) => name === TAILWIND_IN_DEV),
          mayChangeCompiledCss: mayChangeCompiledCss(listed),
        }
      },
    },
    configResolved(config) {
      sessions.open(config).configured = configured
    },
  }
}
