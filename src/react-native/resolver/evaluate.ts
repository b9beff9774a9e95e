import { plainColor } from '../../core/color/without-parser.js'
import type { Token } from '../format.js'
import type { StyleContext } from '../public-types.js'

/** What a value can depend on. */
export interface Surroundings {
  /** A variable's evaluated tokens, if it has a value. */
  variable(name: string): string[] | undefined
  /** Pixels for each relative unit. */
  units: Record<string, number>
  insets?: StyleContext['insets']
  currentColor: string
  isDark: boolean
  /** A browser works out what we cannot, such as `calc(100% - 1px)`. */
  isWeb?: boolean
  /** Gives a fact of the context, and notes that the result depends on it. */
  ask?(fact: string): unknown
  /** A colour function as React Native reads it, if that is known. */
  color(text: string): string | undefined
}

const DIMENSION = /^([+-]?[\d.]+(?:e[+-]?\d+)?)([a-z%]*)$/

/** Gives up on a declaration, which CSS calls invalid at computed-value time. */
export function fail(): never {
  throw Error()
}

/** The result of a task, or `undefined` if it gives up. */
export function attempt<Result>(task: () => Result): Result | undefined {
  try {
    return task()
  } catch {
    return undefined
  }
}

export const round = (value: number): number =>
  isFinite(value) ? Math.round(value * 1e4) / 1e4 + 0 : fail()

export const join = (words: string[]): string => words.join(' ').replace(/ ,/g, ',')

/** `calc()`, `min()`, `max()` and `clamp()`, over words that alternate with operators. */
function calculate(name: string, words: string[]): string {
  const sums: number[] = []
  let unit = ''
  let sum = 0
  let product = 0
  for (let index = 0; index < words.length; index += 2) {
    const operator = words[index - 1]
    const [, digits, own] = DIMENSION.exec(words[index] as string) ?? fail()
    const value = Number(digits)
    if (own) unit = unit && unit !== own ? fail() : operator === '/' ? '' : own
    if (operator === '*') product *= value
    else if (operator === '/') product /= value
    else {
      sum += product
      if (operator === ',') {
        sums.push(sum)
        sum = 0
      }
      product = operator === '-' ? -value : value
    }
  }
  sums.push(sum + product)
  const [low = 0, ...rest] = sums
  const lowest = Math.min(...(name === 'clamp' ? rest : sums))
  return (
    (name === 'max' ? Math.max(...sums) : name === 'clamp' ? Math.max(low, lowest) : lowest) + unit
  )
}

/** The value of an `env()` name, and what it is with neither that nor a fallback. */
function inset(name: string, { insets }: Surroundings): [known?: string, lastResort?: string] {
  const [, side] = /^safe-area-inset-(top|right|bottom|left)$/.exec(name) ?? []
  const pixels = insets?.[side as 'top']
  return [pixels == null ? undefined : `${pixels}px`, side && '0px']
}

/** Works tokens out to plain words, with relative lengths in pixels. */
export function evaluate(tokens: Token[], around: Surroundings): string[] {
  return tokens.flatMap((token) => {
    if (typeof token === 'string') {
      const [, digits, unit = ''] = DIMENSION.exec(token) ?? []
      if (unit.startsWith('v')) around.ask?.('window')
      if (unit in around.units) return `${round(Number(digits) * (around.units[unit] as number))}px`
      return token === 'currentcolor' ? around.currentColor : token
    }
    const [name, ...inside] = token
    if (name === 'var' || name === 'env') {
      const [reference, comma, ...fallback] = inside as [string, ...Token[]]
      const [known, lastResort] =
        name === 'var' ? [around.variable(reference)] : inset(reference, around)
      return known ?? (comma ? evaluate(fallback, around) : (lastResort ?? fail()))
    }
    const words = evaluate(inside, around)
    const text = `${name}(${join(words)})`
    if (/^(calc|min|max|clamp)$/.test(name)) {
      return attempt(() => calculate(name, words)) ?? (around.isWeb ? text : fail())
    }
    const [light, , dark] = words
    if (name === 'light-dark') {
      around.ask?.('colorScheme')
      return (around.isDark ? dark : light) ?? fail()
    }
    // A mix that the sheet did not foresee has a colour from `context.variables` in it.
    return around.color(text) ?? (name === 'color-mix' ? plainColor(text, around.color) : text)
  })
}
