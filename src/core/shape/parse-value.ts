import { unquote } from '../extract/escapes.js'

const NUMBER = /^[+-]?(?:\d+|\d*\.\d+)(?:e[+-]?\d+)?$/i

/**
 * A `valueTransformer` that makes numbers, booleans and `null`, and unquotes strings.
 * Anything else stays as written: `4px`, `#100`, and a number too large to hold exactly.
 */
export function parseValue(value: string): string | number | boolean | null {
  if (value === 'true' || value === 'false') return value === 'true'
  if (value === 'null') return null
  if (NUMBER.test(value) && Math.abs(Number(value)) <= Number.MAX_SAFE_INTEGER) return Number(value)
  return unquote(value) ?? value
}
