import fs from 'node:fs'
import path from 'node:path'
import { fileURLToPath } from 'node:url'
import { SHEET_EXTENSIONS } from '../../metro/placeholders.js'
import { compilerFor } from '../compiler/thread.js'
import { generatedFile } from '../generated-file.js'
import { redirectsOf } from '../redirects.js'
import type { JestConfig, OptionsSource, Settings } from '../types.js'
import type { Call } from './calls.js'
import { locate, presetOf } from './preset.js'

// Jest's defaults.
const EXTENSIONS = ['js', 'mjs', 'cjs', 'jsx', 'ts', 'mts', 'cts', 'tsx', 'json', 'node']
const IGNORED = ['/node_modules/', '\\.pnp\\.[^/]+$']

/** This package is ESM, so Babel must see it whichever pattern would hide it. */
const exceptOurPackage = (pattern: string): string =>
  `^(?!.*/vite-plugin-style-exports/dist/).*(?:${pattern})`

function packageFolderOf(folder: string): string | undefined {
  if (fs.existsSync(path.join(folder, 'package.json'))) return folder
  return folder === path.dirname(folder) ? undefined : packageFolderOf(path.dirname(folder))
}

/** Jest takes a hook by its path and gives it no settings, so this writes a file that has them. */
function hookFile(creator: string, settings: Settings, own: string | undefined): string {
  const entry = import.meta.resolve('vite-plugin-style-exports/jest')
  const load = (file: string): string => `require(${JSON.stringify(file)})`
  const ours = load(fileURLToPath(new URL('jest-hooks.js', entry)))
  const code = `module.exports = ${ours}.${creator}(${JSON.stringify(settings)}, ${own && load(own)})\n`
  return generatedFile(settings.source.root, code)
}

export function configure(config: JestConfig, call: Call): JestConfig {
  const written = (config.rootDir ?? '.').replace('<rootDir>', '.')
  const rootDir = fs.realpathSync(path.resolve(path.dirname(call.file), written))
  const given = { ...presetOf(config, rootDir), ...config }
  if (given.projects?.length) {
    // A project that is named by its path has a config file of its own.
    const projects = given.projects.map((project) =>
      typeof project === 'string' ? project : configure(project, call),
    )
    return { ...config, projects }
  }

  const { file, index, options } = call
  const root = packageFolderOf(rootDir) ?? rootDir
  const source: OptionsSource = { root, call: options && { file, index } }
  const redirects = options ? redirectsOf(options, root) : compilerFor(source).ask('redirects')
  const { moduleFileExtensions = EXTENSIONS, resolver, dependencyExtractor } = given
  const addedExtensions = SHEET_EXTENSIONS.filter((name) => !moduleFileExtensions.includes(name))
  const around = (creator: string, own: string | null | undefined): string =>
    hookFile(
      creator,
      { ...redirects, source, addedExtensions },
      own ? locate(own, rootDir) : undefined,
    )
  // Jest would take these files for code, where a pattern such as `src/**/*` matches them.
  const withoutSheets = (patterns = ['/node_modules/']): string[] => [
    ...patterns,
    ...addedExtensions.map((name) => `\\.${name}$`),
  ]
  return {
    ...config,
    resolver: around('createResolver', resolver),
    dependencyExtractor: around('createExtractor', dependencyExtractor),
    // Watch mode sees only files of these kinds.
    moduleFileExtensions: [...moduleFileExtensions, ...addedExtensions],
    coveragePathIgnorePatterns: withoutSheets(given.coveragePathIgnorePatterns),
    testPathIgnorePatterns: withoutSheets(given.testPathIgnorePatterns),
    transformIgnorePatterns: (given.transformIgnorePatterns ?? IGNORED).map(exceptOurPackage),
  }
}
