import type { Plugin, PluginOption } from 'vite'
import { isTailwindStep } from '../sheet/own/tailwind.js'
import type { Sessions } from '../session.js'

async function findDevStep(option: PluginOption): Promise<Plugin | undefined> {
  const settled = await option
  if (Array.isArray(settled)) return (await Promise.all(settled.map(findDevStep))).find(Boolean)
  return settled && isTailwindStep(settled as Plugin, 'serve') ? (settled as Plugin) : undefined
}

/** A build's resolved config no longer lists the plugin that Tailwind has for dev. */
export function tailwindDevStep(sessions: Sessions): Plugin {
  let devStep: Plugin | undefined
  return {
    name: 'style-exports:tailwind-dev-step',
    apply: 'build',
    async config({ plugins }) {
      devStep = await findDevStep(plugins)
    },
    configResolved(config) {
      sessions.open(config).tailwindDevStep = devStep
    },
  }
}
