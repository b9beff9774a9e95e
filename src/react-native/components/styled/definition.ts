import type { ComponentType } from 'react'
import type { Rule, Sheet, Style as Props } from '../../format.js'
import type { StyledOptions } from '../api-types.js'

/** What `styled` was called with, and what it was called with before for the same component. */
export interface Definition {
  Base: ComponentType<Props>
  /** What type selectors match. */
  type: string | undefined
  sheet: Sheet
  /** The outermost first. */
  options: Array<StyledOptions<Props>>
  classes: string[]
  /** Whether it shows its children without looking into them, so that each can be told its position. */
  isContainer?: boolean
  /** For one of React Native's own components: which rules reach it while it has no `className`. */
  appliesWithoutClassName?: (rule: Rule) => boolean
  /** For such a component, in development: a hook that renders again when `sheet` has been replaced. */
  useEdits?: () => void
}

/** By component, so that `styled` of a styled component makes one component and not two. */
export const definitions = new WeakMap<object, Omit<Definition, 'sheet'> & { sheet?: Sheet }>()

/** The props and `:states` that selectors name beside any of these classes and other names. */
export function namedBeside(
  { beside = [] }: Pick<Sheet, 'beside'>,
  classes: string[],
  ...others: string[]
): string[] {
  const names = [...classes.map((name) => `.${name}`), ...others]
  return beside.flatMap((table) => names.flatMap((name) => table[name] ?? []))
}
