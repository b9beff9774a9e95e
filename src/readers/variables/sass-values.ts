import { checkDepth } from '../../core/problems/limits.js'
import { dataEntries } from './evaluated.js'
import type { Entries, Evaluated } from './evaluated.js'
import { sassList } from './sass-lists.js'
import type { SassItem } from './sass-lists.js'

// The `sass` package runs in this process, so its values can be turned into text here. That takes a
// tenth of the time that a loop in Sass does. But their `toString` is made for debugging, and for a
// few values it is not what Sass writes in CSS. Those are handed back to Sass for their text.

/** A value of Sass's JavaScript API. Each optional member belongs to one type. */
export interface SassValue {
  realNull: SassValue | null
  asList: Iterable<SassValue>
  separator: string | null
  hasBrackets: boolean
  value?: unknown
  text?: string
}

/** Has Sass give the text: of a map's key with `meta.inspect`, and of a value by interpolation. */
export type Serialize = (value: SassValue, role: 'key' | 'value') => string

const PLAIN_NUMBER = /^(?!-0(?![.\d]))-?\d{1,15}(?:\.\d{1,10})?(?:[a-z]*|%)$/i
const PLAIN_COLOR = /^(?:#[\da-f]+|[a-z]+)$/i
const SEPARATORS: Record<string, string> = { ',': 'comma', '/': 'slash' }

function describe(value: SassValue, serialize: Serialize, depth: number): Evaluated | undefined {
  if (value.realNull === null) return null
  if (value.text !== undefined) return value.text
  if (typeof value.value === 'boolean') return value.value
  if (typeof value.value === 'number') {
    const text = String(value)
    // In a list, `14px/1.5` is still a font's size and line height.
    if (/^[^(]*\//.test(text)) return text
    return { number: PLAIN_NUMBER.test(text) ? text : serialize(value, 'value') }
  }
  if ('alpha' in value) {
    const text = String(value)
    return { color: PLAIN_COLOR.test(text) ? text : serialize(value, 'value') }
  }
  if ('arguments' in value) return serialize(value, 'value')
  if ('contents' in value) return { map: readValues(value, serialize, depth + 1) }
  checkDepth(depth)
  const members = [...value.asList]
  // To Sass, any other value is a list that holds itself. Here that is a function or a mixin.
  if (members[0] === value) return undefined
  const items = members.flatMap((member): SassItem[] => {
    const item = describe(member, serialize, depth + 1)
    return item === undefined ? [] : [[member.text === undefined ? '' : String(member), item]]
  })
  return sassList(items, SEPARATORS[value.separator ?? ''] ?? '', value.hasBrackets)
}

export function readValues(map: SassValue, serialize: Serialize, depth = 0): Entries {
  checkDepth(depth)
  // As a list, a map is its pairs. That is faster than `contents`, which hashes each key.
  const pairs = Array.from(map.asList, (pair) => [...pair.asList] as [SassValue, SassValue])
  return dataEntries(
    pairs.map(([key, value]) => [
      key.text ?? serialize(key, 'key'),
      describe(value, serialize, depth),
    ]),
  )
}

/**
 * Reads a map in two passes. The first collects the values whose text only Sass can give. Sass then
 * takes each from `next` and answers with `addText`, and `read` makes the second pass.
 */
export class ValueReader {
  readonly #map: SassValue
  readonly #pending: Array<{ value: SassValue; role: 'key' | 'value' }> = []
  readonly #texts: string[] = []

  constructor(map: SassValue) {
    this.#map = map
    try {
      readValues(map, (value, role) => (this.#pending.push({ value, role }), ''))
    } catch {
      // Sass would report this as its own error. `read` throws it again once the compile is over.
    }
  }

  get next(): { value: SassValue; role: 'key' | 'value' } | undefined {
    return this.#pending[this.#texts.length]
  }

  addText(text: string): void {
    this.#texts.push(text)
  }

  read(): Entries {
    const texts = this.#texts.values()
    return readValues(this.#map, () => texts.next().value ?? '')
  }
}
