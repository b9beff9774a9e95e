import { aFunction, anObject, aText } from './rules.js'
import type { OptionRule } from './rules.js'

export interface NativeOptions {
  /**
   * The root font size, in pixels.
   * @default 16
   */
  rem?: number
  /** Return `true` to skip a selector. */
  ignoreRule?: (selector: string) => boolean
  /** The sheet that gives `className` to React Native's own components, as a path from the root. */
  classNames?: string
}

export const nativeRule: OptionRule = {
  ...anObject,
  members: {
    rem: {
      expected: 'a positive number',
      accepts: (value) => typeof value === 'number' && value > 0 && value < Infinity,
    },
    ignoreRule: aFunction,
    classNames: aText,
  },
}
