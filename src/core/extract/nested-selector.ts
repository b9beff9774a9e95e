import { list } from 'postcss'
import { squeeze } from './css-text.js'
import { parseSelectors } from './selector-libraries.js'

export function splitSelectors(text: string): string[] {
  const selectors = text.includes(',') ? list.comma(text) : [text.trim()]
  return selectors.filter(Boolean).map(squeeze)
}

/** Whether a list has a comma with no selector before or after it. */
export const hasStrayComma = (text: string): boolean =>
  text.includes(',') && /(?:^|,)\s*(?:,|$)/.test(text.replace(/\\.|["'(][^]*["')]/g, 'x'))

/** The text between the `&` signs, apart from those in strings and escapes. */
export function splitAtNesting(selector: string): string[] {
  if (!selector.includes('&')) return ['', ` ${selector}`]
  if (!/["'\\]/.test(selector)) return withLeadingParent(selector.split('&'))
  const starts: number[] = []
  parseSelectors(selector).walkNesting(({ sourceIndex }) => void starts.push(sourceIndex))
  if (starts.length === 0) return ['', ` ${selector}`]
  return withLeadingParent(
    [-1, ...starts].map((start, index) => selector.slice(start + 1, starts[index])),
  )
}

/** `> .a &` starts with a combinator, and so with an unwritten `&`. */
function withLeadingParent([first = '', ...rest]: string[]): string[] {
  return /^[>+~]/.test(first) ? ['', ` ${first}`, ...rest] : [first, ...rest]
}

/** With the parent `.a .b`, `&:hover` is `.a .b:hover` and `.c &` is `.c :is(.a .b)`. */
export function joinWithParent(pieces: string[], parent: string): string {
  const isCompound = !/[\s>+~]/.test(parent)
  return pieces.reduce((before, piece) => {
    const startsCompound = /(?:^|[\s>+~(,])$/.test(before.slice(-1))
    const fits = before === '' || (isCompound && (startsCompound || /^[.#:[]/.test(parent)))
    return before + (fits ? parent : `:is(${parent})`) + piece
  })
}
