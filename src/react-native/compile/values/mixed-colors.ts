import { namedColors } from '@csstools/color-helpers'
import { plainColor } from '../../../core/color/without-parser.js'
import type { Rule, Sheet, Token } from '../../format.js'
import { attempt, evaluate } from '../../resolver/evaluate.js'
import type { Surroundings } from '../../resolver/evaluate.js'
import { callsIn, COLOR_FUNCTION, nativeColor } from './fold.js'

/** Past this many tries, the rest of a function's cases stay CSS text. */
const MAX_TRIES = 1000

/**
 * The resolver cannot mix colours. So each colour function over variables is worked out here, for
 * each way that the sheet can set them: `color-mix(in srgb, var(--ink), red)` for every `--ink`.
 */
function mixedColors(
  values: Token[][],
  definitions: Map<string, Token[][]>,
): Record<string, string> {
  const colors: Record<string, string> = {}
  const color = (text: string): string | undefined => {
    const converted = colors[text] ?? nativeColor(text)
    if (converted && converted !== text) colors[text] = converted
    return converted
  }

  /** Evaluates one case. Returns a variable that it needs and that the case has not chosen yet. */
  function tryCase(call: Token, chosen: Map<string, Token[] | undefined>, isDark: boolean) {
    let open: string | undefined
    const known = new Map<string, string[] | undefined>()
    const around: Surroundings = {
      units: {},
      currentColor: 'black',
      isDark,
      color: (text) => (open ? text : color(text)),
      variable(name) {
        if (!chosen.has(name)) open ??= name
        const tokens = chosen.get(name)
        if (tokens && !known.has(name)) known.set(name, undefined).set(name, wordsOf(tokens))
        return known.get(name)
      },
    }
    const wordsOf = (tokens: Token[]): string[] | undefined =>
      attempt(() => evaluate(tokens, around))
    wordsOf([call])
    return open
  }

  const calls = values
    .flatMap((tokens) => [...callsIn(tokens)])
    .filter(([name]) => COLOR_FUNCTION.test(name))
  for (const call of new Map(calls.map((item) => [JSON.stringify(item), item])).values()) {
    const cases = [new Map<string, Token[] | undefined>()]
    for (let tries = 0; tries < MAX_TRIES; tries++) {
      const chosen = cases.pop()
      if (!chosen) break
      const open = tryCase(call, chosen, false) ?? tryCase(call, chosen, true)
      if (!open) continue
      const values = [undefined, ...(definitions.get(open) ?? []).toReversed()]
      for (const tokens of values) cases.push(new Map(chosen).set(open, tokens))
    }
  }
  return colors
}

const CURRENT = 'currentcolor'

const withCurrentAsVariable = (token: Token): Token => {
  if (typeof token === 'string') return token === CURRENT ? ['var', CURRENT] : token
  const [name, ...inside] = token
  return [name, ...inside.map(withCurrentAsVariable)]
}

/** Each value that a phone gets for `color`. */
function textColorsIn(rules: Rule[]): Token[][] {
  const all = rules
    .flatMap(({ declarations = [], phone = declarations }) => phone)
    .flatMap(([clears, result, tokens]): Token[][] => {
      if (tokens) return clears.includes('color') ? [tokens] : []
      return 'color' in result ? [[String(result.color)]] : []
    })
  return [...new Map(all.map((tokens) => [JSON.stringify(tokens), tokens])).values()]
}

const hexOf = (channels: number[]): string =>
  `#${channels.map((channel) => channel.toString(16).padStart(2, '0')).join('')}`

/** A variable may be set to any of these at run time. Only a sheet that mixes a colour with `transparent` holds the table. */
const NAMED: Record<string, string> = {
  ...Object.fromEntries(Object.entries(namedColors).map(([name, rgb]) => [name, hexOf(rgb)])),
  transparent: '#0000',
}

const fadesColor = (tokens: Token[]): boolean =>
  [...callsIn(tokens)].some((call) => call[0] === 'color-mix' && call.at(-1) === 'transparent')

/** The fields `colors` and `phoneColors` of a sheet. */
export function colorTables(
  used: Token[][],
  definitions: Map<string, Token[][]>,
  rules: Rule[],
): Pick<Sheet, 'colors' | 'phoneColors'> {
  const values = [...used, ...[...definitions.values()].flat()]
  const colors = { ...(values.some(fadesColor) && NAMED), ...mixedColors(values, definitions) }
  const opened = (all: Token[][]): Token[][] =>
    all.map((tokens) => tokens.map(withCurrentAsVariable))
  const cases = new Map([...definitions].map(([name, all]) => [name, opened(all)]))
  const others = Object.entries(
    mixedColors(opened(values), cases.set(CURRENT, textColorsIn(rules))),
  ).filter(([text]) => !Object.hasOwn(colors, text) && plainColor(text) === text)
  return { colors, ...(others.length > 0 && { phoneColors: Object.fromEntries(others) }) }
}
