import { computedNames } from './computed-names.js'
import { toRgba } from './to-rgba.js'

const IS_NAME = /^[a-z]+$/
const IS_HEX_OR_CALL = /^(?:#|[a-z-]+\()/i

const twoDigits = (byte: number): string => byte.toString(16).padStart(2, '0')

function hexOf(text: string): string | undefined {
  const rgba = toRgba(text)
  if (!rgba) return undefined
  const [red, green, blue, alpha] = rgba
  const opacity = Math.round(alpha * 255)
  return `#${[red, green, blue, ...(opacity < 255 ? [opacity] : [])].map(twoDigits).join('')}`
}

/**
 * A value that is one colour as `#rrggbb`, or `#rrggbbaa` if translucent. Any other stays, and so does
 * a bare name, since `tan` may be a word.
 */
export const toHex = (value: string): string =>
  (IS_HEX_OR_CALL.test(value) && hexOf(value)) || value

/** `toHex` for the values of a sheet, whose Sass is in these files. It also takes a name that Sass chose. */
export function hexConverter(files: string[]): (value: string, key?: string) => string {
  const isComputed = computedNames(files)
  return (value, key = '') => {
    if (!IS_NAME.test(value)) return toHex(value)
    const hex = hexOf(value)
    return hex && isComputed(value, key) ? hex : value
  }
}
