import path from 'node:path'
import type { StyleExportsOptions } from './core/options/plugin-options.js'
import { loadSheet } from './hosts/node/load-sheet.js'
import { aText, checkOptions } from './core/options/rules.js'

export interface ImportSheetOptions extends StyleExportsOptions {
  /**
   * The folder that relative paths and packages are found from.
   * @default process.cwd()
   */
  root?: string
  /**
   * A Vite config to use, as a path from `root`: its aliases, CSS settings and plugins. Its options
   * for this plugin apply unless you give some here. Without it, no Vite config is read.
   */
  config?: string
}

/** The module of a sheet whose keys are not known. */
export interface SheetModule {
  readonly default: Readonly<Record<string, unknown>>
  readonly [name: string]: unknown
}

/**
 * Gives a script what the same import gives an app. With generated types, name the module for exact
 * ones: `importSheet<typeof import('./a.scss?export')>('./a.scss?export')`.
 */
export async function importSheet<Module = SheetModule>(
  specifier: string | URL,
  options: ImportSheetOptions = {},
): Promise<Module> {
  const { root = '', config, ...own } = options
  checkOptions({ root: options.root, config }, { root: aText, config: aText })
  const configFile = config && path.resolve(root, config)
  return (await loadSheet(specifier, {
    root: path.resolve(root),
    configFile,
    options: own,
  })) as Module
}
