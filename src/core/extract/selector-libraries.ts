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

export function specificityOf(selector: selectorParser.Selector): number {
  specificity ??= require('@csstools/selector-specificity') as typeof Specificity
  const { a, b, c } = specificity.selectorSpecificity(selector)
  return a * 1e8 + b * 1e4 + c
}
