import type { Declaration, Shape, Sheet, Style, Token, Variables } from '../format.js'
import type { StyleContext } from '../public-types.js'
import { evaluate } from './evaluate.js'
import type { Surroundings } from './evaluate.js'
import { expand, mergeTransforms } from './expand.js'
import { matches } from './matches.js'
import type { Subject } from './matches.js'

/** Words, commas and slashes; a string or a function call stays whole. */
const WORDS = /(?:"[^"]*"|'[^']*'|[^\s,/(]|\((?:[^()]|\([^)]*\))*\))+|[,/]/g

function attempt<Result>(task: () => Result): Result | undefined {
  try {
    return task()
  } catch {
    return undefined
  }
}

/** Adds one level of variables: the root's, or the element's with the root as its parent. */
function withVariables(
  parent: Surroundings,
  own: Variables,
  overrides: StyleContext['variables'],
): Surroundings {
  const known = new Map<string, string[] | undefined>()
  const around: Surroundings = {
    ...parent,
    variable(name) {
      if (known.has(name)) return known.get(name)
      const override = overrides?.[name] ?? overrides?.[name.slice(2)]
      const tokens: Token[] | undefined =
        override === undefined ? own[name] : (String(override).match(WORDS) ?? [])
      if (!tokens) return parent.variable(name)
      // A variable that leads back to itself finds no value.
      known.set(name, undefined)
      known.set(
        name,
        attempt(() => evaluate(tokens, around)),
      )
      return known.get(name)
    },
  }
  return around
}

export function computeStyle(sheet: Sheet, subject: Subject, context: StyleContext): Style {
  const declarations: Declaration[] = []
  const inherited: Variables = {}
  const own: Variables = {}
  for (const rule of sheet.rules) {
    if (!matches(rule.test, subject)) continue
    declarations.push(...(rule.declarations ?? []))
    Object.assign(inherited, rule.inherited)
    Object.assign(own, rule.variables)
  }

  const { rem } = sheet
  const { width = NaN, height = NaN, variables } = context
  const [vw, vh] = [width / 100, height / 100]

  const apply = (em: number, currentColor: string): Style => {
    const outermost: Surroundings = {
      variable: () => undefined,
      units: { rem, em, vw, vh, vmin: Math.min(vw, vh), vmax: Math.max(vw, vh) },
      currentColor,
      isDark: context.colorScheme === 'dark',
      color: (text) => sheet.colors[text],
    }
    const around = withVariables(withVariables(outermost, inherited, variables), own, variables)
    const style: Style = {}
    for (const [clears, result, tokens] of declarations) {
      for (const key of clears) delete style[key]
      const worked = tokens && attempt(() => expand(result as Shape, evaluate(tokens, around), em))
      Object.assign(style, tokens ? worked : result)
    }
    return style
  }

  // Other values depend on the font size and the colour, so those two are settled first.
  const first = apply(rem, 'black')
  const { fontSize, color } = first as { fontSize?: number; color?: string }
  const settled = { ...(fontSize !== undefined && { fontSize }), ...(color && { color }) }
  return mergeTransforms(
    fontSize || color ? { ...apply(fontSize || rem, color ?? 'black'), ...settled } : first,
  )
}
