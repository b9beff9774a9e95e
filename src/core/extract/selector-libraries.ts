import { createRequire } from 'node:module'
import type * as Specificity from '@csstools/selector-specificity'
import type selectorParser from 'postcss-selector-parser'

// Loading these takes 30 ms, and most sheets need neither. They are wanted in the middle of
// synchronous work, hence `require`, and the last major of selector-specificity that has CommonJS.

const require = createRequire(import.meta.url)
let parser: typeof selectorParser | undefined
let specificity: typeof Specificity | undefined

export const selectorLibrary = (): typeof selectorParser =>
  (parser ??= require('postcss-selector-parser') as typeof selectorParser)

export const parseSelectors = (text: string): selectorParser.Root =>
  selectorLibrary()().astSync(text)

/** `undefined` for a syntax error, but not for a library that fails to load. */
export function tryParseSelectors(text: string): selectorParser.Root | undefined {
  const processor = selectorLibrary()()
  try {
    return processor.astSync(text)
  } catch {
    return undefined
  }
}

/** One number that orders as specificity does. `ofParent` is what an `&` counts as. */
export function specificityOf(selector: selectorParser.Node, ofParent = 0): number {
  specificity ??= require('@csstools/selector-specificity') as typeof Specificity
  const { a, b, c } = specificity.selectorSpecificity(selector, {
    customSpecificity(part) {
      if (part.type === 'nesting') return { a: 0, b: 0, c: ofParent }
      // A CSS Module's `:global()` is gone from the page, and only its argument counts.
      if (part.type !== 'pseudo' || !/^:(?:global|local)$/.test(part.value)) return undefined
      return { a: 0, b: 0, c: part.first ? specificityOf(part.first, ofParent) : 0 }
    },
  })
  return a * 1e8 + b * 1e4 + c
}
