import type { Check, Style } from '../format.js'
import { hideLines } from './apply-blocks.js'

/** A value in the spelling that React Native takes; `undefined` if it has none. */
export function accepted({ accepts, rewrites = [] }: Check, value: unknown): unknown {
  if (typeof value !== 'string')
    return RegExp(accepts).test(JSON.stringify(value)) ? value : undefined
  const written = value.toLowerCase().replace(/\s+/g, ' ')
  const text = rewrites.reduce(
    (last, [find, next]) => last.replace(RegExp(find, 'g'), next),
    written,
  )
  if (!RegExp(accepts).test(text)) return undefined
  return text !== written && Number(text) ? Number(text) : text
}

/** Converts what React Native knows by another name, and drops the values that it does not take. */
export function forPhone(whole: Style, checks: Record<string, Check>, platform?: string): Style {
  const { visibility, backgroundImage, ...style } = whole
  const variants = new Set<string>()
  if (backgroundImage) style.experimental_backgroundImage = backgroundImage
  if (/^(hidden|collapse)$/.test(`${visibility}`)) {
    Object.assign(style, { opacity: 0, pointerEvents: 'none' })
  }
  for (const line of ['border', 'outline'] as const) {
    if (/^(none|hidden)$/.test(`${style[`${line}Style`]}`)) hideLines(style, line)
  }

  for (const [key, value] of Object.entries(style)) {
    // CSS has several properties where React Native has this one list.
    const isVariant = key.startsWith('fontVariant')
    const check = checks[isVariant ? 'fontVariant' : key]
    if (!check) continue
    if (isVariant) {
      for (const word of `${value}`.split(/[ ,]/)) if (accepted(check, word)) variants.add(word)
      style.fontVariant = [...variants]
      if (key !== 'fontVariant') delete style[key]
    } else if ((style[key] = accepted(check, value)) === undefined) delete style[key]
  }

  // The keys of a single `box-shadow` draw only on iOS.
  const { shadowOffset, shadowRadius, shadowColor, shadowOpacity } = style
  if (platform === 'android' && shadowOffset && shadowColor && shadowOpacity === 1) {
    const { width, height } = shadowOffset as Style
    style.boxShadow ??= `${width}px ${height}px ${shadowRadius ?? 0}px ${shadowColor}`
  }
  return style
}
