import type { Plugin, ResolvedConfig } from 'vite'

/**
 * Moves one of our own plugins to just before the plugin at `index`. `enforce` and `order` cannot
 * say "last of the `pre` plugins", and users should not have to list plugins in a certain order.
 */
export function moveBefore(plugin: Plugin, index: number, config: ResolvedConfig): void {
  const plugins = config.plugins as Plugin[]
  const own = plugins.findIndex(({ transform }) => transform === plugin.transform)
  if (own >= 0 && index >= 0)
    plugins.splice(own < index ? index - 1 : index, 0, ...plugins.splice(own, 1))
}

/** Makes a plugin see a sheet exactly as Vite's compiler is about to. */
export function lastBeforeVite(plugin: Plugin): Plugin {
  return {
    ...plugin,
    enforce: 'pre',
    configResolved(config) {
      moveBefore(
        plugin,
        config.plugins.findLastIndex(({ enforce }) => enforce === 'pre') + 1,
        config,
      )
    },
  }
}
