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
  /** More installed packages whose components take `className`, such as `['ui-kit', '@acme/*']`. */
  packages?: readonly string[]
}

const PACKAGE_NAME = /^(?:@[\w.*~-]+\/)?[\w*~-][\w.*~-]*$/

export const nativeRule: OptionRule = {
  ...anObject,
  members: {
    rem: {
      expected: 'a positive number',
      accepts: (value) => typeof value === 'number' && value > 0 && value < Infinity,
    },
    ignoreRule: aFunction,
    classNames: aText,
    packages: {
      expected: "an array of package names, such as ['ui-kit', '@acme/*']",
      accepts: (value) =>
        Array.isArray(value) &&
        value.every((name) => typeof name === 'string' && PACKAGE_NAME.test(name)),
    },
  },
}
