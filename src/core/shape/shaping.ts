import type { ResolvedOptions } from '../options/resolve.js'
import type { Shaping } from './shape-tree.js'

export interface ShapeOptions extends ResolvedOptions {
  /** What the option `colors` does to a value. */
  convertColor?: Shaping['convertColor']
}

/** Loads the colour library, only for a project that asks for it. */
export async function withColors(
  options: ResolvedOptions,
  sassFiles: string[] = [],
): Promise<ShapeOptions> {
  if (options.colors === 'css') return options
  return { ...options, convertColor: (await import('../color/to-hex.js')).hexConverter(sassFiles) }
}

export const shapingOf = (options: ShapeOptions): Shaping => ({
  rename: options.propertyNameTransformer,
  convertColor: options.convertColor,
  mapValue: options.valueTransformer,
})
