import { toRgba } from '../../../color/to-rgba.js'
import type { Declaration, Shape, Style } from '../../format.js'
import { accepted } from '../../resolver/for-phone.js'
import { isReset } from '../values/convert.js'
import { toTokens } from '../values/fold.js'
import { keysOf } from '../values/properties.js'
import { CHECKS, UNCHECKED_KEY } from './checks.js'

const FONT_VARIANTS = ['fontVariantNumeric', 'fontVariantCaps', 'fontVariantLigatures']

/** Keys that the resolver turns into another once the cascade is done, and that key. */
const CONVERTED = new Map([
  ...FONT_VARIANTS.map((key): [string, string] => [key, 'fontVariant']),
  ...['translate', 'rotate', 'scale'].map((key): [string, string] => [key, 'transform']),
  ['backgroundImage', 'experimental_backgroundImage'],
  ['visibility', 'opacity'],
])

/** The web's style has these under keys of their own, which a shorthand there leaves alone. */
const ALSO_REPLACES: Record<string, string[]> = {
  background: ['backgroundImage'],
  font: FONT_VARIANTS,
  'font-variant': FONT_VARIANTS,
}

export const OUTLINE: Shape = [
  'slots',
  [
    ['outlineWidth', '^([.\\d]|thin$|medium$|thick$)', '3'],
    ['outlineStyle', '^(none|auto|solid|dashed|dotted|double|groove|ridge|inset|outset)$', 'none'],
    ['outlineColor', '^[#a-z]', 'currentcolor'],
  ],
  ['none'],
]

/** The key of React Native's that a key ends up in; `undefined` if there is none. */
export function phoneKeyOf(key: string): string | undefined {
  return CONVERTED.get(key) ?? (CHECKS.has(key) || key === UNCHECKED_KEY ? key : undefined)
}

/** The resolver has the last word on these, so they reach it as they are. */
const isSettledLater = (key: string, value: unknown): boolean =>
  CONVERTED.has(key) ||
  key === 'fontVariant' ||
  (/^(?:border|outline)Style$/.test(key) && /^(?:none|hidden)$/.test(String(value)))

/** A fixed value as a phone takes it; `undefined` if it does not. */
export function phoneValueOf(key: string, value: unknown): unknown {
  const check = CHECKS.get(key)
  if (!check) return key === UNCHECKED_KEY ? String(value) : undefined
  return /[cC]olor$/.test(key) && !toRgba(String(value)) ? undefined : accepted(check, value)
}

/**
 * What a phone gets of a declaration, given what the web gets; `undefined` for nothing.
 * `needsCheck` hears of each key whose value the resolver has to look at.
 */
export function phoneDeclaration(
  [property, value]: [string, string],
  web: Declaration,
  needsCheck: (key: string) => void,
): Declaration | undefined {
  let [clears, result, tokens] = web
  if (property === 'outline') {
    clears = keysOf(OUTLINE)
    ;[result, tokens] = isReset(property, value) ? [{}, undefined] : [OUTLINE, toTokens(value)]
  }
  const replaced = [...clears, ...(ALSO_REPLACES[property] ?? [])].filter(phoneKeyOf)

  if (tokens) {
    const keys = keysOf(result as Shape).flatMap((key) => phoneKeyOf(key) ?? [])
    if (keys.length === 0) return undefined
    keys.forEach(needsCheck)
    if (keys.includes('backgroundColor')) needsCheck('experimental_backgroundImage')
    return [replaced, result as Shape, tokens]
  }
  const style: Style = {}
  for (const [key, item] of Object.entries(result)) {
    const phoneKey = phoneKeyOf(key)
    if (!phoneKey) continue
    if (isSettledLater(key, item)) needsCheck(phoneKey)
    const taken = isSettledLater(key, item) ? item : phoneValueOf(key, item)
    // A value that is dropped has still won the cascade.
    if (taken === undefined) replaced.push(key)
    else style[key] = taken
  }
  return replaced.length + Object.keys(style).length > 0 ? [replaced, style] : undefined
}
