import { checkDepth } from '../problems/limits.js'
import { dataEntries, dataItems } from './evaluated.js'
import type { Entries, Evaluated } from './evaluated.js'

// The `sass` package runs in this process, and its values can spell themselves. Reading them here
// takes a tenth of the time that a loop in Sass does.

/** A value of Sass's JavaScript API. Each optional member belongs to one type. */
export interface SassValue {
  realNull: SassValue | null
  asList: Iterable<SassValue>
  value?: unknown
  text?: string
}

/** `toString` keeps more digits than the ten that Sass writes in CSS. */
const spell = (value: SassValue): string =>
  String(value).replace(/\d+\.\d{11,}/g, (digits) =>
    Number(digits)
      .toFixed(10)
      .replace(/\.?0+$/, ''),
  )

function describe(value: SassValue, depth: number): Evaluated | undefined {
  if (value.realNull === null) return null
  if (value.text !== undefined) return value.text
  if (typeof value.value === 'boolean') return value.value
  if (typeof value.value === 'number') {
    const text = spell(value)
    // In a list, `14px/1.5` is still a font's size and line height.
    return /^[^(]*\//.test(text) ? text : { number: text }
  }
  if ('alpha' in value) return { color: spell(value) }
  if ('arguments' in value) return spell(value)
  if ('contents' in value) return { map: readValues(value, depth + 1) }
  checkDepth(depth)
  const items = [...value.asList]
  // Anything but a list is a list of itself: what is left of those is a function or a mixin.
  return items[0] === value ? undefined : dataItems(items.map((item) => describe(item, depth + 1)))
}

export function readValues(map: SassValue, depth = 0): Entries {
  checkDepth(depth)
  // As a list, a map is its pairs. That spares the hashing that `contents` does.
  const pairs = Array.from(map.asList, (pair) => [...pair.asList] as [SassValue, SassValue])
  return dataEntries(pairs.map(([key, value]) => [key.text ?? String(key), describe(value, depth)]))
}
