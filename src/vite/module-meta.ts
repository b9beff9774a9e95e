import type { Root } from 'postcss'
import type { ExportModule } from '../shape/export-module.js'

/**
 * What our hooks leave in a module's `meta`. The bundler or module graph keeps it with the module,
 * so it is cached and dropped with the module. Vite merges `meta` by top-level key.
 */
export interface Captures {
  /** A sheet after Vite compiled it, blocks included. The first reader takes the tree. */
  styleExportsSheet?: { css: string; root?: Root }
  /** A sheet before Vite compiled it. */
  styleExportsSource?: string
  /** In a build, that source for a sheet that Tailwind generates. */
  styleExportsTailwind?: string
  /** The JavaScript that Vite made of a CSS Module. */
  styleExportsClasses?: string
  /** What a facade exports. */
  styleExportsModule?: ExportModule
}
