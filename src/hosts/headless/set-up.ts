import type { StyleExportsOptions } from '../../core/options/plugin-options.js'

/** A project whose options are given outside a Vite config, as to `withStyleExports`. */
export interface SetUp {
  root: string
  options: StyleExportsOptions | undefined
}
