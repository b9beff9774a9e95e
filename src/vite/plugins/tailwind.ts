import type { Plugin, PluginOption, ResolvedConfig } from 'vite'
import { SOURCE_QUERY } from '../../request/sheet-ids.js'
import type { Captures } from '../module-meta.js'
import { moveBefore } from '../plugin-order.js'

// In a build, Tailwind's plugin runs Lightning CSS over what it generates. That respells values,
// adds prefixed keys and drops custom media, so dev and build would export different data.

const BUILD_STEP = '@tailwindcss/vite:generate:build'
const DEV_STEP = '@tailwindcss/vite:generate:serve'

const buildStepOf = (config: ResolvedConfig): number =>
  config.plugins.findIndex(({ name }) => name === BUILD_STEP)

export const isTailwindBuild = (config: ResolvedConfig): boolean => buildStepOf(config) >= 0

async function findPlugin(option: PluginOption, name: string): Promise<Plugin | undefined> {
  const settled = await option
  if (!Array.isArray(settled))
    return settled && settled.name === name ? (settled as Plugin) : undefined
  const found = await Promise.all(settled.map((item) => findPlugin(item, name)))
  return found.find(Boolean)
}

/** Has Tailwind generate the copy that we read as it does in dev. The page's CSS is not touched. */
export function tailwindSupport(): Plugin {
  let devStep: Plugin['transform']
  const plugin: Plugin = {
    name: 'style-exports:tailwind',
    apply: 'build',
    enforce: 'pre',
    applyToEnvironment: () => devStep !== undefined,
    async config({ plugins }) {
      devStep = (await findPlugin(plugins, DEV_STEP))?.transform
    },
    configResolved: (config) => moveBefore(plugin, buildStepOf(config), config),
    transform: {
      filter: { id: SOURCE_QUERY },
      async handler(source, id, options) {
        const generate = typeof devStep === 'object' ? devStep.handler : devStep
        if (!generate || !SOURCE_QUERY.test(id)) return null
        const result = await generate.call(this, source, id, options)
        const css = typeof result === 'string' ? result : result?.code?.toString()
        const meta = { styleExportsTailwind: css } satisfies Captures
        // An empty sheet leaves the build step nothing to respell.
        return css === undefined ? { meta } : { code: '', map: { mappings: '' }, meta }
      },
    },
  }
  return plugin
}
