import type { Root } from 'postcss'
import type { ObservedSheet } from './sheet/postcss/observer.js'

/** What we saw of Vite's compile of a sheet. */
export interface SeenSheet {
  /** The compiled text, blocks included. */
  css: string
  /** Its tree, if finding the blocks took a parse. The first reader takes it away, to save memory. */
  root?: Root
  observed?: ObservedSheet
}

/**
 * What our hooks leave in a sheet's `meta`. The bundler or module graph keeps it with the module,
 * so it is cached and dropped with the module. Vite merges `meta` by top-level key.
 */
export interface ModuleMeta {
  styleExportsSheet?: SeenSheet
  /** The JavaScript that Vite made of a CSS Module. */
  styleExportsClasses?: string
}
