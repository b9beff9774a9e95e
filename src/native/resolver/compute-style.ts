import type { Declaration, Shape, Sheet, Style, Token, Variables } from '../format.js'
import type { StyleContext } from '../public-types.js'
import { attempt, evaluate } from './evaluate.js'
import type { Surroundings } from './evaluate.js'
import { expand, mergeTransforms } from './expand.js'
import { matches } from './matches.js'
import type { Subject } from './matches.js'

/** Words, commas and slashes; a string or a function call stays whole. */
const WORDS = /(?:"[^"]*"|'[^']*'|[^\s,/(]|\((?:[^()]|\([^)]*\))*\))+|[,/]/g

const SIDE = /^(start|end|left|right)$|Start|End|Left|Right/
const SIDES = 'Start Left End Right start left end right'.split(' ')

/** `Start` and `Left` are one side in a left-to-right layout, so the later of them must win. */
const twinOf = (side: string, direction: string | undefined): string =>
  SIDES[SIDES.indexOf(side) ^ (direction === 'rtl' ? 3 : 1)] as string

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
    const root = withVariables(outermost, inherited, variables)
    const around = withVariables(root, own, variables)
    sheet.order.forEach((name) => [root.variable(name), around.variable(name)])
    const style: Style = {}
    for (const [clears, result, tokens] of declarations) {
      for (const key of clears) delete style[key]
      const next = tokens
        ? attempt(() => expand(result as Shape, evaluate(tokens, around), em, currentColor))
        : result
      for (const key in next)
        delete style[key.replace(SIDE, (side) => twinOf(side, context.direction))]
      Object.assign(style, next)
    }
    // React Native has no such style. In CSS it takes each width away.
    if (style.borderStyle === 'none') {
      for (const key in style) if (/^border.*Width/.test(key)) style[key] = 0
      delete style.borderStyle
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
