import { checkDepth } from '../../core/problems/limits.js'
import { dataEntries } from './evaluated.js'
import type { Entries, Evaluated } from './evaluated.js'
import { sassList } from './sass-lists.js'
import type { SassItem } from './sass-lists.js'

// The `sass` package runs in this process, and its values can spell themselves. Reading them here
// takes a tenth of the time that a loop in Sass does. But `toString` is made for debugging, and
// for some values it is not what Sass writes in CSS. Those few go back to Sass to be spelt.

/** A value of Sass's JavaScript API. Each optional member belongs to one type. */
export interface SassValue {
  realNull: SassValue | null
  asList: Iterable<SassValue>
  separator: string | null
  hasBrackets: boolean
  value?: unknown
  text?: string
}

/** Sass spells a map's key with `meta.inspect`, and a value by interpolation. */
export type Spell = (value: SassValue, role: 'key' | 'value') => string

const PLAIN_NUMBER = /^(?!-0(?![.\d]))-?\d{1,15}(?:\.\d{1,10})?(?:[a-z]*|%)$/i
const PLAIN_COLOR = /^(?:#[\da-f]+|[a-z]+)$/i
const SEPARATORS: Record<string, string> = { ',': 'comma', '/': 'slash' }

function describe(value: SassValue, spell: Spell, depth: number): Evaluated | undefined {
  if (value.realNull === null) return null
  if (value.text !== undefined) return value.text
  if (typeof value.value === 'boolean') return value.value
  if (typeof value.value === 'number') {
    const text = String(value)
    // In a list, `14px/1.5` is still a font's size and line height.
    if (/^[^(]*\//.test(text)) return text
    return { number: PLAIN_NUMBER.test(text) ? text : spell(value, 'value') }
  }
  if ('alpha' in value) {
    const text = String(value)
    return { color: PLAIN_COLOR.test(text) ? text : spell(value, 'value') }
  }
  if ('arguments' in value) return spell(value, 'value')
  if ('contents' in value) return { map: readValues(value, spell, depth + 1) }
  checkDepth(depth)
  const members = [...value.asList]
  // Anything but a list is a list of itself: what is left of those is a function or a mixin.
  if (members[0] === value) return undefined
  const items = members.flatMap((member): SassItem[] => {
    const item = describe(member, spell, depth + 1)
    return item === undefined ? [] : [[member.text === undefined ? '' : String(member), item]]
  })
  return sassList(items, SEPARATORS[value.separator ?? ''] ?? '', value.hasBrackets)
}

export function readValues(map: SassValue, spell: Spell, depth = 0): Entries {
  checkDepth(depth)
  // As a list, a map is its pairs. That spares the hashing that `contents` does.
  const pairs = Array.from(map.asList, (pair) => [...pair.asList] as [SassValue, SassValue])
  return dataEntries(
    pairs.map(([key, value]) => [key.text ?? spell(key, 'key'), describe(value, spell, depth)]),
  )
}

/** Collects what `readValues` cannot spell, hands it to Sass one by one, and then reads again. */
export class Dictation {
  readonly #map: SassValue
  readonly #open: Array<{ value: SassValue; role: 'key' | 'value' }> = []
  readonly #texts: string[] = []

  constructor(map: SassValue) {
    this.#map = map
    try {
      readValues(map, (value, role) => (this.#open.push({ value, role }), ''))
    } catch {
      // `read` throws it again once the compile is over, where it is our error and not Sass's.
    }
  }

  get next(): { value: SassValue; role: 'key' | 'value' } | undefined {
    return this.#open[this.#texts.length]
  }

  hear(text: string): void {
    this.#texts.push(text)
  }

  read(): Entries {
    const texts = this.#texts.values()
    return readValues(this.#map, () => texts.next().value ?? '')
  }
}
