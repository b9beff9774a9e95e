import { serializeRGB } from '@csstools/css-color-parser'
import { checkBrackets } from '../problems/limits.js'
import { asPainted } from './as-painted.js'

export type Rgba = [red: number, green: number, blue: number, alpha: number]

/** Any CSS colour in sRGB, clipped as browsers paint it; `undefined` for one that needs a context. */
export function toRgba(text: string): Rgba | undefined {
  checkBrackets(text)
  const data = asPainted(text)
  if (!data) return undefined
  const [red = 0, green = 0, blue = 0, alpha = 1] = String(serializeRGB(data, false))
    .replace(/^\w+\(|\)$/g, '')
    .split(',')
    .map(Number)
  return [red, green, blue, alpha]
}
