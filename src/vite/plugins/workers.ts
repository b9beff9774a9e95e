import type { Plugin, PluginOption } from 'vite'
import { flattenPlugins } from '../flatten-plugins.js'
import { PLUGIN_NAME } from '../internals/plugin-names.js'

/** A build bundles each worker with `worker.plugins` alone, so the plugin lists itself there. */
export function workers(createListing: () => Plugin[]): Plugin {
  async function unlessListed(given: PluginOption | (() => PluginOption)): Promise<Plugin[]> {
    const listed = await flattenPlugins(typeof given === 'function' ? given() : given)
    return listed.some(({ name }) => name === PLUGIN_NAME) ? [] : createListing()
  }
  return {
    name: 'style-exports:workers',
    config: {
      order: 'post',
      handler({ worker }) {
        const given = worker?.plugins
        return { worker: { plugins: () => [unlessListed(given)] } }
      },
    },
  }
}
