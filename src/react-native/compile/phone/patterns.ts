import type { Check } from '../../format.js'

export type Rewrite = [find: string, replacement: string]

export const NUMBER = '-?[\\d.]+(e[-+]?\\d+)?'
export const LENGTH = `(${NUMBER}px|0)`
export const ANGLE = `${NUMBER}(deg|rad)`
/** The compiler has checked the names that it could see. React Native cuts off a channel's fraction. */
export const COLOR =
  '(#([\\da-f]{3,4}|[\\da-f]{6}|[\\da-f]{8})' +
  '|rgba?\\( ?\\d+( ?, ?\\d+){2}( ?, ?[\\d.]+)? ?\\)' +
  '|hsl\\( ?-?[\\d.]+( ?, ?[\\d.]+%){2} ?\\)|hsla\\( ?-?[\\d.]+( ?, ?[\\d.]+%){2} ?, ?[\\d.]+ ?\\)' +
  '|(?!(none|auto|invert|inset|currentcolor)\\b)[a-z]+)'

export const listOf = (item: string, gap: string): string => `${item}(${gap}${item})*`

export const matching = (pattern: string, ...rewrites: Rewrite[]): Check => ({
  accepts: `^(${pattern})$`,
  ...(rewrites.length > 0 && { rewrites }),
})

export const renaming = (aliases: Record<string, string>): Rewrite[] =>
  Object.entries(aliases).map(([from, to]) => [`^(${from})$`, to])

/** A `+` joins two words of one value. */
export const oneOf = (words: string, aliases: Record<string, string> = {}): Check =>
  matching(words.replaceAll(' ', '|').replaceAll('+', ' '), ...renaming(aliases))
