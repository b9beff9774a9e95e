import { calc, mathFunctionNames } from '@csstools/css-calc'
import type { Node } from 'postcss'
import { pickSide, usesDark } from '../../core/color/light-dark.js'
import { ensure } from '../../core/data/plain-data.js'
import type { Definitions } from '../../core/extract/customs/read-customs.js'
import type { Context } from '../../core/extract/customs/reference-graph.js'
import { Variables } from '../../core/extract/customs/resolve-vars.js'
import type { MediaValues } from '../../core/options/parse-themes.js'
import { checkBrackets } from '../../core/problems/limits.js'
import type { Cascaded } from './theme-cascade.js'
import { COLOR_SCHEME } from './token-rules.js'

const HAS_MATH = new RegExp(`(?<![\\w-])(?:${[...mathFunctionNames].join('|')})\\(`, 'i')

export type ComputeValues = (cascaded: Cascaded, media: MediaValues) => Definitions

/** From the declarations that win to the values of a page's last element: `var()`, then `light-dark()`, then `calc()`. */
export function valueComputer(context: Context): ComputeValues {
  // Themes have most of their values in common.
  const solved = new Map<string, string>()

  function finish(text: string, isDark: boolean, node: Node): string {
    if (!text.includes('(')) return text
    checkBrackets(text, node)
    const picked = /light-dark\(/i.test(text) ? pickSide(text, isDark) : text
    return HAS_MATH.test(picked) ? ensure(solved, picked, () => calc(picked)) : picked
  }

  return ({ winners: [onRoot = new Map(), ...below], registrations }, media) => {
    let variables = new Variables({ properties: onRoot, registrations }, context)
    let colorScheme = variables.get(COLOR_SCHEME)
    const nearest: Definitions = new Map(onRoot)
    for (const properties of below) {
      variables = variables.within({ isRoot: false, properties })
      // Unlike a custom property, `color-scheme` inherits where its own value is invalid.
      const own = variables.get(COLOR_SCHEME)
      if (own?.state === 'resolved') colorScheme = own
      for (const [name, definition] of properties) nearest.set(name, definition)
    }
    const prefersDark = media.get('prefers-color-scheme') === 'dark'
    const isDark = colorScheme?.state === 'resolved' && usesDark(colorScheme.text, prefersDark)
    const values: Definitions = new Map()
    for (const [name, { node }] of nearest) {
      const outcome = variables.get(name)
      if (name === COLOR_SCHEME || !outcome || outcome.state === 'invalid') continue
      const value = outcome.state === 'cyclic' ? outcome.text : finish(outcome.text, isDark, node)
      values.set(name, { value, node })
    }
    return values
  }
}
