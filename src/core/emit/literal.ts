import { types } from 'node:util'
import { MAX_DEPTH } from '../problems/limits.js'
import { isPlainObject } from '../data/plain-data.js'
import { excerpt, SheetError } from '../problems/sheet-error.js'
import { ASSET_MARK } from './asset-placeholder.js'

const unicodeEscape = (character: string): string =>
  `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`

/** Double quotes only: Vite splices asset URLs into strings by text, and assumes them. */
export function stringLiteral(text: string): string {
  // oxlint-disable-next-line no-control-regex
  if (!/["\\<\0-\x1f\u2028\u2029\ud800-\udfff]/.test(text)) return `"${text}"`
  return JSON.stringify(text).replace(/<(?=[/!])|[\u2028\u2029]/g, unicodeEscape)
}

/** Only a computed `__proto__` makes a key rather than a prototype. */
export const keyLiteral = (key: string): string =>
  key === '__proto__' ? '["__proto__"]' : stringLiteral(key)

function unsupported(what: string, path: string[]): SheetError {
  return new SheetError(
    `Cannot export ${what} at "${excerpt(path.join('.'))}". Options and extractors must give ` +
      'plain data: strings, numbers, booleans, null, arrays and objects.',
  )
}

/** A value as JavaScript source. `path` is the stack of keys that lead to it. */
export function literal(value: unknown, path: string[]): string {
  if (typeof value === 'string') return stringLiteral(value)
  if (typeof value === 'number') return Object.is(value, -0) ? '-0' : String(value)
  if (typeof value === 'bigint') return `${value}n`
  if (typeof value === 'boolean' || value === null || value === undefined) return String(value)
  if (types.isDate(value)) return `/* @__PURE__ */ new Date(${value.getTime()})`
  if (types.isRegExp(value)) return String(value)
  // A merged class map and `scopedProperties` put a few more levels around the deepest allowed tree.
  if (path.length > MAX_DEPTH + 4) throw unsupported('a circular or too deeply nested value', path)

  const member = (key: string, item: unknown): string => {
    path.push(key)
    const text = literal(item, path)
    path.pop()
    return text
  }
  if (Array.isArray(value)) {
    return `[${Array.from(value, (item, index) => member(String(index), item)).join(', ')}]`
  }
  if (!isPlainObject(value)) {
    const kind = typeof value === 'object' ? value.constructor.name : typeof value
    throw unsupported(`a ${kind}`, path)
  }
  const members = Object.keys(value).map((key) => `${keyLiteral(key)}: ${member(key, value[key])}`)
  return members.length > 0 ? `{ ${members.join(', ')} }` : '{}'
}

const JSON_FROM = 10_000

function isOnlyText(value: unknown, depth: number): boolean {
  if (!isPlainObject(value) || depth > MAX_DEPTH) return false
  return Object.values(value).every(
    (item) => typeof item === 'string' || isOnlyText(item, depth + 1),
  )
}

/** Like `literal`. A large group becomes one string, which bundlers and browsers parse far faster. */
export function compactLiteral(value: unknown, path: string[]): string {
  const json = isOnlyText(value, 0) ? JSON.stringify(value) : ''
  // An asset's placeholder is later replaced by its URL, with escapes that are wrong for JSON in a string.
  if (json.length < JSON_FROM || json.includes('__VITE_') || json.includes(ASSET_MARK))
    return literal(value, path)
  // In single quotes, JSON's double quotes need no escapes, which would slow a bundler down.
  const text = json.replace(/[\\']|<(?=[/!])|[\u2028\u2029]/g, unicodeEscape)
  return `/* @__PURE__ */ JSON.parse('${text}')`
}
