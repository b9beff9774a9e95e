import type { Plugin, PluginOption } from 'vite'

/** A config's `plugins` may hold lists, promises and `false`. */
export async function flattenPlugins(option: PluginOption): Promise<Plugin[]> {
  const settled = await option
  if (Array.isArray(settled)) return (await Promise.all(settled.map(flattenPlugins))).flat()
  return settled ? [settled as Plugin] : []
}
