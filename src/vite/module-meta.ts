import type { Root } from 'postcss'
import type { TappedSheet } from './sheet/page/tap.js'

/**
 * What our hooks leave in a sheet's `meta`. The bundler or module graph keeps it with the module,
 * so it is cached and dropped with the module. Vite merges `meta` by top-level key.
 */
export interface ModuleMeta {
  styleExportsSheet?: {
    /** The sheet after Vite compiled it, blocks included. */
    css: string
    /** Its tree, if the cut made one. The first reader takes it. */
    root?: Root
    tapped?: TappedSheet
  }
  /** The JavaScript that Vite made of a CSS Module. */
  styleExportsClasses?: string
}
