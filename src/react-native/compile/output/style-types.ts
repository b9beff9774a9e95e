import { isPlainObject } from '../../../core/data/plain-data.js'
import type { PlainData } from '../../../core/data/plain-data.js'
import { stringLiteral } from '../../../core/emit/literal.js'
import { NarrowType } from '../../../core/emit/type-text.js'

/** React Native's types take any text for these, so an edit to a value leaves its type alone. */
const TAKES_ANY_TEXT =
  /[cC]olor$|^(?:font(?:Family|Variation)|boxShadow|filter|background|transformOrigin|rotate|skew)/

function typed(value: unknown, key: string): unknown {
  if (isPlainObject(value)) {
    return Object.fromEntries(
      Object.entries(value).map(([name, item]) => [name, typed(item, name)]),
    )
  }
  if (Array.isArray(value)) {
    // React Native does not take these two lists as read-only.
    if (key === 'matrix') return new NarrowType('number[]', value)
    if (key !== 'fontVariant') return value.map((item) => typed(item, key))
    return new NarrowType(`[${value.map(stringLiteral).join(', ')}]`, value)
  }
  // A value with an asset's URL differs between builds.
  if (typeof value !== 'string' || TAKES_ANY_TEXT.test(key) || value.includes('(')) return value
  return new NarrowType(/^-?[\d.]+%$/.test(value) ? '`${number}%`' : stringLiteral(value), value)
}

/** The default export, in which the styles under these names have the narrow types of React Native. */
export function withStyleTypes(data: PlainData, names: string[]): PlainData {
  const styles = new Set(names.filter((name) => name !== '__mediaQueries'))
  return Object.fromEntries(
    Object.entries(data).map(([name, value]) => [
      name,
      styles.has(name) ? typed(value, '') : value,
    ]),
  )
}
