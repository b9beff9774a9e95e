import type { Block, OpenDeclaration, Shape, Longhand, Token } from '../../format.js'
import { callsIn, toTokens } from './fold.js'
import { OUTLINE } from '../phone/shapes.js'
import { keysOf, keysReplacedBy, SHAPED_PROPERTIES } from './properties.js'

// `transition` and `animation` are no styles. Components read them, and play them with `Animated`.

const TIME = '^[-+.\\d]+m?s$'
const EASING = '^(ease(-in)?(-out)?|linear|step-(start|end))$|\\('

const timing = (kind: string): Longhand[] => [
  [`${kind}Duration`, TIME, '0s'],
  [`${kind}Delay`, TIME, '0s'],
  [`${kind}TimingFunction`, EASING, 'ease'],
]

const SHORTHANDS: Record<string, Longhand[]> = {
  transition: [
    ...timing('transition'),
    ['', '^(normal|allow-discrete)$'],
    ['transitionProperty', '.', 'all'],
  ],
  animation: [
    ...timing('animation'),
    ['animationIterationCount', '^([\\d.]+|infinite)$', '1'],
    ['animationDirection', '^(normal|reverse|alternate(-reverse)?)$', 'normal'],
    ['animationFillMode', '^(none|forwards|backwards|both)$', 'none'],
    ['animationPlayState', '^(running|paused)$', 'running'],
    ['animationName', '.', 'none'],
  ],
}

const keysIn = (longhands: Longhand[]): string[] => longhands.map(([key]) => key).filter(Boolean)

export const MOTION_SHAPES = new Map<string, [keys: string[], Shape]>()
for (const [property, longhands] of Object.entries(SHORTHANDS)) {
  MOTION_SHAPES.set(property, [keysIn(longhands), ['slots', longhands, ['none']]])
  for (const key of keysIn(longhands)) {
    MOTION_SHAPES.set(key.replace(/[A-Z]/g, '-$&').toLowerCase(), [[key], ['one', key]])
  }
}

export function motionDeclaration(property: string, value: string): OpenDeclaration | undefined {
  const known = MOTION_SHAPES.get(property)
  // React Native has one list for all four properties.
  const named = property.startsWith('transition')
    ? value.replace(/(?<![\w-])(?:translate|rotate|scale)(?![\w(-])/g, 'transform')
    : value
  return known && [...known, toTokens(named)]
}

/** The field `longhands` of a sheet, for the names in these values. */
export function longhandsIn(values: Token[][]): Record<string, string[]> {
  const words = new Set(values.flatMap((tokens) => [tokens, ...callsIn(tokens)].flat()))
  // From right to left, the keys of these have other names.
  const sided = [...words]
    .map(String)
    .filter((word) => /^[a-z-]*\b(?:left|right)\b[a-z-]*$/.test(word))
  const all = [...SHAPED_PROPERTIES, ...sided].map((name) => [name, keysReplacedBy(name)] as const)
  const outline = ['outline', keysOf(OUTLINE)] as const
  return Object.fromEntries([...all, outline].filter(([name]) => words.has(name)))
}

const fixed = (key: string, value: string): OpenDeclaration => [[key], ['one', key], [value]]

/** Animations end at once rather than not run, so that one which fills forwards still leaves its last frame. */
export const REDUCED_MOTION: Block = {
  motion: [
    ...['transitionDuration', 'transitionDelay', 'animationDuration', 'animationDelay'].map((key) =>
      fixed(key, '0s'),
    ),
    fixed('animationIterationCount', '1'),
  ],
}
