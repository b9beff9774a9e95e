import type { Declaration } from 'postcss'
import { valueOf } from '../../core/extract/css-text.js'
import type { Definitions } from '../../core/extract/customs/read-customs.js'
import type { EvaluatedTheme } from './evaluate-theme.js'

export const onOneLine = (text: string): string => text.replace(/\s*\n\s*/g, ' ')

/** Takes the theme's variables out of its tree. Their names have no dashes and no prefix. */
export function takeVariables({ root, names }: EvaluatedTheme): Definitions {
  const definitions: Definitions = new Map()
  root.walkRules(/theme-values$/, (rule) => {
    rule.remove().walkDecls((node: Declaration) => {
      const name = names[Number(node.prop.slice('--value-'.length))]
      const value = onOneLine(valueOf(node))
      // Tailwind gives `initial` for a default that depends on a variable which the theme lacks.
      if (name === undefined || value === 'initial') return
      // The node gets its written name back, by which errors and types find the user's line.
      definitions.set(name, { value, node: node.assign({ prop: `--${name}` }) })
    })
  })
  return definitions
}

/** The same variables, by the names that they have on a page. */
export const asProperties = (variables: Definitions, prefix: string): Definitions =>
  new Map(Array.from(variables, ([name, definition]) => [`--${prefix}${name}`, definition]))
