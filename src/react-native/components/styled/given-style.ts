import { withoutOverridden } from '../look/without-overridden.js'
import type { Style } from '../../format.js'
import type { Look } from '../look/look.js'

// The objects in a user's style go on as they are: Reanimated finds its handles among them.

/** What a style sets, to be read only. A handle of Reanimated's sets nothing that we can know. */
export const valuesOf = (style: unknown): Style =>
  Array.isArray(style)
    ? Object.assign({}, ...style.map(valuesOf))
    : style && !(style as Style).viewDescriptors
      ? (style as Style)
      : {}

/** The `fontSize` of a style, if it is a number. Each render asks, so this makes no object. */
export function fontSizeIn(style: unknown): number | undefined {
  if (Array.isArray(style)) return style.reduce(lastFontSize, undefined)
  const size = (style as Style | undefined)?.fontSize
  return typeof size === 'number' ? size : undefined
}

const lastFontSize = (size: number | undefined, layer: unknown) => fontSizeIn(layer) ?? size

/** Copies only the objects that have the key. */
export function without(style: unknown, key: string): unknown {
  if (Array.isArray(style)) return style.map((layer) => without(layer, key))
  const { [key]: value, ...rest } = valuesOf(style)
  return value === undefined ? style : rest
}

/** One style in which the user's wins over the sheet's. */
export function layered(style: Style, given: unknown, look: Look): unknown {
  if (typeof given === 'function') return (state: unknown) => layered(style, given(state), look)
  return given ? [withoutOverridden(style, valuesOf(given), look.leftIsEnd), given] : style
}
