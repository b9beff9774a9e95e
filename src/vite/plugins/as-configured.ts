import type { Plugin, PluginOption } from 'vite'
import { TAILWIND_IN_DEV } from '../known-plugins.js'
import type { Configured, Sessions } from '../session.js'

async function findPlugin(name: string, option: PluginOption): Promise<Plugin | undefined> {
  const settled = await option
  if (!Array.isArray(settled))
    return settled && settled.name === name ? (settled as Plugin) : undefined
  return (await Promise.all(settled.map((item) => findPlugin(name, item)))).find(Boolean)
}

/** Notes what the config said before Vite resolved it. */
export function asConfigured(sessions: Sessions): Plugin {
  let configured: Configured = {}
  return {
    name: 'style-exports:as-configured',
    enforce: 'post',
    config: {
      order: 'post',
      async handler({ css, plugins }) {
        const usesLightningCss = css?.transformer === 'lightningcss'
        configured = {
          cssModules: usesLightningCss ? {} : css?.modules,
          usesLightningCss,
          tailwindInDev: await findPlugin(TAILWIND_IN_DEV, plugins),
        }
      },
    },
    configResolved(config) {
      sessions.open(config).configured = configured
    },
  }
}
