import type { Token } from '../format.js'
import { attempt, evaluate } from '../resolver/evaluate.js'
import type { Surroundings } from '../resolver/evaluate.js'
import { callsIn, COLOR_FUNCTION, nativeColor } from './fold.js'

/** Past this many tries, the rest of a function's cases stay CSS text. */
const MAX_TRIES = 1000

/**
 * The resolver holds no colour maths. So each colour function over variables is worked out here, for
 * each way that the sheet can set them: `color-mix(in srgb, var(--ink), red)` for every `--ink`.
 */
export function mixedColors(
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
