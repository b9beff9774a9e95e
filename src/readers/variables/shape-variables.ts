import { checkDepth } from '../../core/problems/limits.js'
import { setOwn } from '../../core/data/plain-data.js'
import type { PlainData } from '../../core/data/plain-data.js'
import { excerpt, SheetError } from '../../core/problems/sheet-error.js'
import type { ResolvedOptions } from '../../core/options/resolve.js'
import { keyNamer } from '../../core/shape/key-namer.js'
import { originsFor } from '../../core/shape/origins.js'
import type { Entries, Evaluated } from './evaluated.js'

const DIMENSION = /^([+-]?(?:\d+|\d*\.\d+)(?:e[+-]?\d+)?)([a-z]*|%)$/i

/** Applies the options under `variables`, and the name transformer. */
export async function shapeVariables(
  variables: Entries,
  { variables: { units, colors, lists }, propertyNameTransformer }: ResolvedOptions,
  sassFiles: string[] = [],
): Promise<PlainData> {
  const toRgba =
    colors === 'rgba' ? (await import('../../core/color/to-rgba.js')).toRgba : undefined
  const toHex =
    colors === 'hex'
      ? (await import('../../core/color/to-hex.js')).hexConverter(sassFiles)
      : undefined

  function shapeValue(value: Evaluated, key: string, depth: number): unknown {
    // A function that the preprocessor does not know, such as `color-mix()`, comes as text.
    if (toHex && typeof value === 'string' && value.endsWith(')')) return toHex(value)
    if (value === null || typeof value !== 'object') return value
    checkDepth(depth)
    if ('list' in value && lists === 'css' && value.css) return value.css
    if ('list' in value) return value.list.map((item) => shapeValue(item, key, depth + 1))
    if ('map' in value) return shapeEntries(value.map, depth + 1)
    if ('color' in value) {
      if (toHex) return toHex(value.color, key)
      const channels = toRgba?.(value.color)
      return channels ? `rgba(${channels.join(',')})` : value.color
    }
    const [, digits, unit] = DIMENSION.exec(value.number) ?? []
    return digits && (!unit || units === 'strip') ? Number(digits) : value.number
  }

  function shapeEntries(entries: Entries, depth: number): PlainData {
    const nameKey = keyNamer(propertyNameTransformer)
    const written = new Set<string>()
    const data: PlainData = {}
    const origins = originsFor(data)
    for (const [key, value] of entries) {
      if (written.has(key)) {
        throw new SheetError(
          `Two variables or map keys become "${excerpt(key)}" in JavaScript. Rename one of them.`,
        )
      }
      written.add(key)
      const name = nameKey(key)
      origins.set(name, key)
      setOwn(data, name, shapeValue(value, key, depth))
    }
    return data
  }

  return shapeEntries(variables, 0)
}
