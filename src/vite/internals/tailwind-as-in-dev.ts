import { createRequire } from 'node:module'
import path from 'node:path'
import postcss from 'postcss'
import type { AcceptedPlugin, Plugin as PostcssPlugin, PluginCreator } from 'postcss'
import type { Plugin, ResolvedConfig } from 'vite'
import { SheetError } from '../../core/problems/sheet-error.js'
import { isTailwindPlugin, TAILWIND_FOR_POSTCSS } from './plugin-names.js'

// In a build, Tailwind runs Lightning CSS over what it generates. That respells values, adds
// prefixed keys and drops custom media. So the data comes from Tailwind as it runs in dev.

const BANNER = '/*! tailwindcss'

const notAsInDev = (cause: string): SheetError =>
  new SheetError(
    `Tailwind generates this sheet, and in a build it respells the values. ${cause}, so the data ` +
      'would differ from dev. Import ?export=theme, or move the data to a sheet without Tailwind.',
  )

export const mayBeGenerated = (compiled: string, { plugins }: ResolvedConfig): boolean =>
  compiled.includes(BANNER) || plugins.some(isTailwindPlugin)

/** Throws if a plugin that we did not know by its name turns out to be Tailwind's step for builds. */
export function checkNotOptimized({ apply }: Plugin, before: string, after: string): void {
  if (apply !== 'build' || !after.includes(BANNER) || before.includes(BANNER)) return
  throw notAsInDev('Its plugin for dev was not found')
}

function isTailwind(plugin: AcceptedPlugin): boolean {
  const made = 'postcss' in plugin && plugin.postcss === true ? plugin() : plugin
  return (made as PostcssPlugin).postcssPlugin === TAILWIND_FOR_POSTCSS
}

export const usesTailwindPostcss = (plugins: AcceptedPlugin[] = []): boolean =>
  plugins.some(isTailwind)

/** The plugin does not show its options. Run on this, it shows its base folder and whether it minifies. */
const PROBE = '@tailwind utilities source(none); @source "./*.probe"; a { color: #FF0000 }'

async function withoutOptimizer(plugin: AcceptedPlugin, root: string): Promise<AcceptedPlugin> {
  const { css, messages } = await postcss(plugin).process(PROBE, { from: undefined })
  if (css.includes('#FF0000')) return plugin
  const base: string = messages.find(({ type }) => type === 'dir-dependency')?.dir ?? process.cwd()
  for (const folder of [root, base]) {
    try {
      const require = createRequire(path.join(folder, '*'))
      return (require(TAILWIND_FOR_POSTCSS) as PluginCreator<object>)({ base, optimize: false })
    } catch {
      // It may be installed only for the other folder.
    }
  }
  throw notAsInDev(`${TAILWIND_FOR_POSTCSS} is not installed in this project itself`)
}

export const postcssAsInDev = (
  plugins: AcceptedPlugin[],
  root: string,
): Promise<AcceptedPlugin[]> =>
  Promise.all(
    plugins.map((plugin) => (isTailwind(plugin) ? withoutOptimizer(plugin, root) : plugin)),
  )
