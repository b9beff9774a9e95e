import { color, serializeRGB } from '@csstools/css-color-parser'
import { parseComponentValue } from '@csstools/css-parser-algorithms'
import { tokenize } from '@csstools/css-tokenizer'

export type Rgba = [red: number, green: number, blue: number, alpha: number]

/** Any CSS colour in sRGB, clipped as browsers paint it; `undefined` for one that needs a context. */
export function toRgba(text: string): Rgba | undefined {
  const value = parseComponentValue(tokenize({ css: text }), { onParseError() {} })
  const data = value && color(value)
  if (!data || typeof data.alpha !== 'number') return undefined
  const [red = 0, green = 0, blue = 0, alpha = 1] = String(serializeRGB(data, false))
    .replace(/^\w+\(|\)$/g, '')
    .split(',')
    .map(Number)
  return [Math.round(red), Math.round(green), Math.round(blue), alpha]
}
