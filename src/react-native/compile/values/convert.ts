import { getPropertyName, getStylesForProperty } from 'css-to-react-native'
import { toRgba } from '../../../core/color/to-rgba.js'
import type { Check, Style } from '../../format.js'
import { expand, firstFamily } from '../../resolver/expand.js'
import { accepted } from '../../resolver/for-phone.js'
import { PAINT_CHECKS } from '../phone/paint-checks.js'
import { COLOR_FUNCTION, mathIn, textOf, toTokens } from './fold.js'
import { shapeOf } from './properties.js'

/** Why a value cannot convert. The caller knows its place. */
export class Unconvertible extends Error {}

/** The shorthands that css-to-react-native expands for us. Not `flex-flow`, whose `-reverse` it drops. */
const BY_LIBRARY = new Set(
  (
    'aspect-ratio background border border-color border-radius border-width box-shadow flex ' +
    'font font-family font-variant font-weight margin padding place-content ' +
    'shadow-offset text-decoration text-decoration-line text-shadow text-shadow-offset transform'
  ).split(' '),
)
/** Where we read more than the library: lists, spreads, multipliers and percentages. */
const BEYOND_LIBRARY = /^(?:box-shadow|font|font-family|place-content|text-decoration|transform)$/

const COLOR_KEY = /^(?:color|(?:background|border\w*|shadow|textShadow|textDecoration|tint)Color)$/
const SIZE_KEY =
  /^(?:(?:min|max)?(?:[wW]idth|[hH]eight)|top|right|bottom|left|start|end|(?:margin|padding)\w*|border\w*(?:Width|Radius)|(?:row|column)?[gG]ap|fontSize|letterSpacing|flex(?:Grow|Shrink|Basis)|opacity|zIndex)$/
const SIZE =
  /^(?:[+-]?[\d.]+(?:e[+-]?\d+)?[a-z%]*|auto|none|normal|stretch|(?:\w+-)?content|thin|medium|thick|[\w-]*(?:small|large)r?(?:er)?)$/i
const TRANSFORM_STEP = /^(?:perspective|(?:translate|skew)[XY]|scale[XY]?|rotate[XYZ]?)$/
const STEP_VALUE = /^[+-]?[\d.]+(?:e[+-]?\d+)?[a-z%]*$/

/** Values that mean "as if never set". React Native has no word for that. */
export function isReset(property: string, value: string): boolean {
  if (/^(?:|inherit|initial|unset|revert|revert-layer)$/i.test(value)) return true
  if (value === 'normal') return /^(?:line-height|letter-spacing|(?:\w+-)?gap)$/.test(property)
  if (value === 'auto') return /^(?:z-index|aspect-ratio)$/.test(property)
  return (
    value === 'none' &&
    /^(?:max-.*|.*-shadow|background|transform|translate|rotate|scale)$/.test(property)
  )
}

function check(key: string, value: unknown): void {
  if (Array.isArray(value) && key !== 'fontVariant') {
    for (const [name, amount] of (value as Style[]).flatMap(Object.entries)) {
      if (TRANSFORM_STEP.test(name) && STEP_VALUE.test(String(amount))) continue
      if (name === 'matrix' && value.length === 1 && (amount as number[]).length === 16) continue
      throw new Unconvertible(
        'React Native has translate, scale, rotate, skew and perspective. ' +
          'A matrix or a depth goes with other steps only if all their values are fixed.',
      )
    }
  } else if (COLOR_KEY.test(key) && !toRgba(String(value))) {
    throw new Unconvertible(`"${String(value)}" is not a colour.`)
  } else if (SIZE_KEY.test(key) && !SIZE.test(String(value))) {
    throw new Unconvertible(`"${String(value)}" is not a single length or number.`)
  }
}

function byLibrary(property: string, value: string): Style | undefined {
  try {
    const key = getPropertyName(property)
    const style: Style = getStylesForProperty(key, value, true)
    const [first, ...others] = Object.values(style)
    // `Image` takes only the short form of these.
    const staysShort = property.startsWith('border-') && others.every((other) => other === first)
    return staysShort ? { [key]: first } : style
  } catch {
    return undefined
  }
}

function byShape(property: string, value: string, words: string[], em: number): Style | undefined {
  const shape = shapeOf(property)
  if (shape[0] === 'one' && !/^(?:lineHeight|opacity|fontFamily)$/.test(shape[1])) {
    const number = /^([+-]?(?:\d*\.)?\d+(?:e[+-]?\d+)?)(?:px)?$/i.exec(value)?.[1]
    const keyword = /^(?:true|false|null)$/.test(value) ? (JSON.parse(value) as unknown) : value
    return { [shape[1]]: number ? Number(number) : keyword }
  }
  try {
    const style = expand(shape, words, em)
    // The default export lists transforms backwards, as the library does.
    if (shape[0] === 'transform') {
      const steps = (style[property] as Style[]).reverse()
      style[property] = accepted(PAINT_CHECKS.transform as Check, steps) ?? steps
    }
    if (style.fontFamily) style.fontFamily = firstFamily(style.fontFamily)
    const isWhole = property !== 'font' || (style.fontSize !== undefined && style.fontFamily)
    const isShadow =
      property !== 'box-shadow' || words.filter((word) => /^[-+.\d]/.test(word)).length > 1
    return isWhole && isShadow ? style : undefined
  } catch {
    return undefined
  }
}

/**
 * A folded value that needs no element, as React Native styles. `em` is the font size that a
 * unitless line height multiplies.
 */
export function convert(property: string, value: string, em: number): Style {
  if (property === 'composes') throw new Unconvertible('Pass both class names to resolveStyle.')
  const tokens = toTokens(value)
  const math = mathIn(tokens)
  if (math) {
    throw new Unconvertible(
      `React Native has no ${math}(), and these units cannot be combined here. ` +
        'If it is for the web, put it under @media web.',
    )
  }
  // Relative units can be left in the default export, inside functions too.
  const words = tokens.map(textOf)
  const unknownColor = words.find(
    (word) => COLOR_FUNCTION.test(word.split('(', 1).join()) && word.includes('(') && !toRgba(word),
  )
  if (unknownColor) throw new Unconvertible(`"${unknownColor}" is not a colour.`)
  const images = words.filter((word) => word !== ',')
  if (
    property === 'background' &&
    images.every((word) => /^(?:linear|radial)-gradient\(/i.test(word))
  ) {
    return { backgroundImage: value }
  }
  if (property === 'background' && words.length > 1) {
    throw new Unconvertible('Give it a colour or gradients, and set the rest with its longhands.')
  }
  if (property === 'line-height' && /^[\d.]+[a-z%]+$/.test(value) && !value.endsWith('px')) {
    return { lineHeight: value }
  }

  if (property === 'text-shadow' && words.includes(',')) {
    return convert(property, words.slice(0, words.indexOf(',')).join(' '), em)
  }

  const isOwn = !BY_LIBRARY.has(property)
  const style =
    (isOwn ? undefined : byLibrary(property, value)) ??
    (isOwn || BEYOND_LIBRARY.test(property) ? byShape(property, value, words, em) : undefined)
  if (!style) throw new Unconvertible('Check its parts, their number and their units.')
  for (const [key, item] of Object.entries(style)) check(key, item)
  return style
}
