import type { Root } from 'postcss'
import type { Tree } from '../../core/extract/tree.js'
import type { CompiledClassMap } from '../../core/shape/class-map.js'

/** What each route gives. */
export interface CompiledSheet {
  root: Root
  /** A CSS Module's `@value`s. */
  values?: Tree
  /** What a CSS Module's class map took from `:export`. */
  blockValues?: ReadonlySet<string>
  /** From our own compile, the class map with no name scoped. */
  classes?: CompiledClassMap['exported']
}
