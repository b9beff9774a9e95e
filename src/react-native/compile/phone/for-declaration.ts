import { isDeepStrictEqual } from 'node:util'
import { toRgba } from '../../../core/color/to-rgba.js'
import type { Declaration, Shape, Style } from '../../format.js'
import { accepted } from '../../resolver/for-phone.js'
import { keysOf, SIDES } from '../values/properties.js'
import { declarationBy, keysOutdatedBy } from '../values/resolver-shapes.js'
import { CHECKS } from './checks.js'
import { PHONE_SHAPES } from './shapes.js'

const FONT_VARIANTS = ['fontVariantNumeric', 'fontVariantCaps', 'fontVariantLigatures']

/** Keys that the resolver turns into another once the cascade is done, and that key. */
const CONVERTED = new Map([
  ...FONT_VARIANTS.map((key): [string, string] => [key, 'fontVariant']),
  ...['translate', 'rotate', 'scale'].map((key): [string, string] => [key, 'transform']),
  ...[...SIDES, 'Start', 'End'].map((side): [string, string] => [
    `border${side}Style`,
    'borderStyle',
  ]),
  ['backgroundImage', 'experimental_backgroundImage'],
  ['visibility', 'opacity'],
])

/** The web's style has these under keys of their own, which a shorthand there leaves alone. */
const ALSO_REPLACES: Record<string, string[]> = {
  background: [
    'backgroundColor',
    'backgroundImage',
    ...['Position', 'Repeat', 'Size'].map((part) => `experimental_background${part}`),
  ],
  font: [...FONT_VARIANTS, 'fontVariationSettings'],
  'font-variant': FONT_VARIANTS,
}

/** The key of React Native's that a key ends up in; `undefined` if there is none. */
export const phoneKeyOf = (key: string): string | undefined =>
  CONVERTED.get(key) ?? (CHECKS.has(key) ? key : undefined)

/**
 * Whether what a phone gets of a value depends on the platform or on other keys. Another rule can
 * bring the check into the sheet, so a result also has to pass through it unchanged.
 */
function needsElement(key: string, value: unknown): boolean {
  const check = CHECKS.get(key)
  if (!check) return false
  const usual = accepted(check, value)
  const all = [check, ...(check.cases ?? []).map(([, special]) => ({ ...check, ...special }))]
  return [value, usual ?? value].some((input) =>
    all.some((some) => !isDeepStrictEqual(accepted(some, input, 'red'), usual)),
  )
}

/** Whether only the resolver can convert the value, so that it must get it unchanged. */
const isSettledLater = (key: string, value: unknown): boolean =>
  CONVERTED.has(key) ||
  key === 'fontVariant' ||
  (/^(?:border|outline)Style$/.test(key) && /^(?:none|hidden)$/.test(String(value))) ||
  needsElement(key, value)

/** A fixed value as a phone takes it; `undefined` if it does not. */
function phoneValueOf(key: string, value: unknown): unknown {
  const check = CHECKS.get(key)
  return !check || (/[cC]olor$/.test(key) && !toRgba(String(value)))
    ? undefined
    : accepted(check, value)
}

/**
 * What a phone gets of a declaration, given what the web gets; `undefined` for nothing.
 * `needsCheck` hears of each key whose value the resolver has to look at.
 */
export function phoneDeclaration(
  declared: [property: string, value: string],
  web: Declaration,
  needsCheck: (key: string) => void,
): Declaration | undefined {
  const [property] = declared
  const shape = PHONE_SHAPES.get(property)
  const [clears, result, tokens] = shape
    ? declarationBy(shape, [...keysOutdatedBy(property), ...keysOf(shape)], declared)
    : web
  const replaced = [...new Set([...clears, ...(ALSO_REPLACES[property] ?? [])])].filter(phoneKeyOf)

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
    const isLater = isSettledLater(key, item)
    if (isLater) needsCheck(phoneKey)
    const taken = isLater ? item : phoneValueOf(key, item)
    // A value that is dropped has still won the cascade.
    if (taken === undefined) replaced.push(key)
    else style[key] = taken
  }
  return replaced.length + Object.keys(style).length > 0 ? [replaced, style] : undefined
}
