import type { Node } from 'postcss'
import { SheetError } from './sheet-error.js'

/** Levels of keys, rules, functions or maps. */
export const MAX_DEPTH = 256
/** Characters in one value or selector after expansion. */
const MAX_LENGTH = 1_000_000
/** Characters that substitution may produce in one sheet. */
const MAX_SUBSTITUTED = 50_000_000
/** Selectors and values that selector lists may add to those written in one sheet. */
const MAX_COPIES = 500_000

const count = (limit: number): string => limit.toLocaleString('en-US')

export function checkDepth(depth: number, at?: Node): void {
  if (depth <= MAX_DEPTH) return
  throw new SheetError(`Nesting is deeper than the limit of ${MAX_DEPTH} levels. Flatten it.`, at)
}

/** For a text that goes to a parser which recurses. */
export function checkBrackets(text: string, at?: Node): void {
  if (text.length <= MAX_DEPTH) return
  let depth = 0
  for (const [bracket] of text.matchAll(/[()[\]{}]/g)) {
    checkDepth('([{'.includes(bracket) ? ++depth : --depth, at)
  }
}

export function checkLength(length: number, subject: string, at?: Node): void {
  if (length <= MAX_LENGTH) return
  throw new SheetError(
    `${subject} expands past the limit of ${count(MAX_LENGTH)} characters. ` +
      'Look for references that repeat each other.',
    at,
  )
}

/** Adds to a running total for one sheet, and throws once it passes its limit. */
export type Budget = (amount: number, at?: Node) => void

function budget(limit: number, message: () => string): Budget {
  let spent = 0
  return (amount, at) => {
    if ((spent += amount) > limit) throw new SheetError(message(), at)
  }
}

export const copyBudget = (): Budget =>
  budget(
    MAX_COPIES,
    () => `Selector lists expand past the limit of ${count(MAX_COPIES)} copies. Nest fewer lists.`,
  )

export const textBudget = (): Budget =>
  budget(
    MAX_SUBSTITUTED,
    () =>
      `References, themes and nested selectors expand past the limit of ${count(MAX_SUBSTITUTED)} ` +
      'characters in all. Split the sheet, or shorten what they repeat.',
  )
