import { calc, mathFunctionNames } from '@csstools/css-calc'
import type { Node } from 'postcss'
import { pickSide, usesDark } from '../../core/color/light-dark.js'
import { ensure } from '../../core/data/plain-data.js'
import type { Definitions } from '../../core/extract/customs/read-customs.js'
import type { Context } from '../../core/extract/customs/reference-graph.js'
import { Variables } from '../../core/extract/customs/resolve-vars.js'
import { checkBrackets } from '../../core/problems/limits.js'
import type { Scheme } from './conditions.js'
import { COLOR_SCHEME } from './root-rules.js'
import type { Declared } from './theme-cascade.js'

const HAS_MATH = new RegExp(`(?<![\\w-])(?:${[...mathFunctionNames].join('|')})\\(`, 'i')

export type ComputeValues = (declared: Declared, scheme: Scheme) => Definitions

/** From the declarations that win to their values: `var()`, then `light-dark()`, then `calc()`. */
export function valueComputer(context: Context): ComputeValues {
  // Themes have most of their values in common.
  const solved = new Map<string, string>()

  function finish(text: string, isDark: boolean, node: Node): string {
    if (!text.includes('(')) return text
    checkBrackets(text, node)
    const picked = /light-dark\(/i.test(text) ? pickSide(text, isDark) : text
    return HAS_MATH.test(picked) ? ensure(solved, picked, () => calc(picked)) : picked
  }

  return (declared, scheme) => {
    const variables = new Variables(declared, context)
    const colorScheme = variables.get(COLOR_SCHEME)
    const isDark =
      colorScheme?.state === 'resolved' && usesDark(colorScheme.text, scheme === 'dark')
    const values: Definitions = new Map()
    for (const [name, { node }] of declared.properties) {
      const outcome = variables.get(name)
      if (name === COLOR_SCHEME || !outcome || outcome.state === 'invalid') continue
      const value = outcome.state === 'cyclic' ? outcome.text : finish(outcome.text, isDark, node)
      values.set(name, { value, node })
    }
    return values
  }
}
