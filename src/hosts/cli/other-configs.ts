import path from 'node:path'
import { glob } from 'tinyglobby'
import { readText } from '../../core/problems/encoding.js'

/** Where frameworks keep their set-up. */
const PLACES = [
  '*config*',
  '.*/*',
  '.config/**/*',
  '.*/config/*',
  '*/.*/*',
  'config/*',
  'modules/**/*',
]
const USES_PLUGIN = /["']vite-plugin-style-exports(?:\/metro)?["']/
const ONLY_HELPERS =
  /import\s+(?:type\b|\{(?![^}]*\b(?:default|withStyleExports)\b))[^;]*?from\s*["'][^"']*["']/g

/** Frameworks that take Vite's plugins from a config of their own, maybe by way of a preset. */
const FRAMEWORK_CONFIG = /^(?:nuxt|astro|quasar|wxt|electron\.vite)\.config\./

/** The file that sets the project up in place of a Vite config, if there is one. */
export async function findOtherConfig(root: string): Promise<string | undefined> {
  const patterns = PLACES.map((place) => `${place}.{js,mjs,cjs,ts,mts,cts}`)
  const files = await glob(patterns, { cwd: root, dot: true, ignore: ['**/node_modules/**'] })
  const usesPlugin = (file: string): boolean =>
    USES_PLUGIN.test((readText(path.join(root, file)) ?? '').replace(ONLY_HELPERS, ''))
  const sorted = files.sort((first, second) => first.length - second.length)
  return sorted.find(usesPlugin) ?? sorted.find((file) => FRAMEWORK_CONFIG.test(file))
}
