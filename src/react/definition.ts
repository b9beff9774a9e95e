import type { ComponentType } from 'react'
import type { Sheet, Style as Props } from '../native/format.js'
import type { StyledOptions } from './api-types.js'

/** What `styled` was called with, and what it was called with before for the same component. */
export interface Definition {
  Base: ComponentType<Props>
  /** What type selectors match. */
  type: string | undefined
  sheet: Sheet
  /** The outermost first. */
  options: Array<StyledOptions<Props>>
  classes: string[]
}

/** The props and `:states` that selectors name beside any of these classes and other names. */
export function namedBeside(
  { beside = [] }: Pick<Sheet, 'beside'>,
  classes: string[],
  ...others: string[]
): string[] {
  const names = [...classes.map((name) => `.${name}`), ...others]
  return beside.flatMap((table) => names.flatMap((name) => table[name] ?? []))
}
