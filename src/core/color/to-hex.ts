import { toRgba } from './to-rgba.js'

/** Not a bare name, since `tan` may be a word. */
const MAY_BE_COLOR = /^(?:#|[a-z-]+\()/i

const twoDigits = (byte: number): string => byte.toString(16).padStart(2, '0')

/** A value that is one colour as `#rrggbb`, or `#rrggbbaa` if translucent. Any other as it is. */
export function toHex(value: string): string {
  const rgba = MAY_BE_COLOR.test(value) ? toRgba(value) : undefined
  if (!rgba) return value
  const [red, green, blue, alpha] = rgba
  const opacity = Math.round(alpha * 255)
  return `#${[red, green, blue, ...(opacity < 255 ? [opacity] : [])].map(twoDigits).join('')}`
}
