import type { Declaration } from 'postcss'
import { valueOf } from '../extract/css-text.js'
import { readCustoms } from '../extract/customs/read-customs.js'
import type { Definitions } from '../extract/customs/read-customs.js'
import { Variables } from '../extract/customs/resolve-vars.js'
import type { Tree } from '../extract/tree.js'
import type { ResolvedOptions } from '../options/resolve.js'
import { textBudget } from '../problems/limits.js'
import type { Warn } from '../problems/sheet-error.js'
import type { ExportModule } from '../shape/export-module.js'
import { kebabCaseToLowerCamelCase } from '../shape/name-transformers.js'
import { ensure, setOwn } from '../data/plain-data.js'
import type { PlainData } from '../data/plain-data.js'
import { shapeTree } from '../shape/shape-tree.js'
import { addData } from '../shape/sheet-module.js'
import type { EvaluatedTheme } from './evaluate-theme.js'

/** Tailwind's documented namespaces of two words. Any other is a name's first word. */
const LONG_NAMESPACE = /^(?:font-weight|(?:inset|drop|text)-shadow|tab-size)(?=-(?!-)|$)/

/** `font-weight-bold` gives `['fontWeight', 'bold']`, and `spacing` gives `['spacing', 'DEFAULT']`. */
function splitName(name: string): [namespace: string, key: string] {
  const long = LONG_NAMESPACE.exec(name)?.[0]
  const written = long ?? name.split('-', 1).join()
  const namespace = long ? kebabCaseToLowerCamelCase(long) : written
  return [namespace, name.slice(written.length + 1) || 'DEFAULT']
}

const onOneLine = (text: string): string => text.replace(/\s*\n\s*/g, ' ')

function definitionsOf({ root, names }: EvaluatedTheme): Definitions {
  const definitions: Definitions = new Map()
  root.walkRules(/theme-values$/, (rule) => {
    rule.remove().walkDecls((node: Declaration) => {
      const name = names[Number(node.prop.slice('--value-'.length))]
      const value = onOneLine(valueOf(node))
      // So Tailwind marks a default that depends on a variable which the theme lacks.
      if (name !== undefined && value !== 'initial') definitions.set(name, { value, node })
    })
  })
  return definitions
}

/** Gives a theme variable's value on the root element, where the sheet's own rules win. */
function resolverOf(theme: EvaluatedTheme, definitions: Definitions, warn: Warn) {
  const { properties: own, registrations } = readCustoms(theme.root)
  const properties: Definitions = new Map()
  for (const [name, definition] of definitions) {
    for (const prefix of ['', theme.prefix]) properties.set(`--${prefix}${name}`, definition)
  }
  for (const [name, definition] of own) properties.set(name, definition)
  const variables = new Variables({ properties, registrations }, { warn, spend: textBudget() })
  return (name: string): string | undefined => variables.get(`--${theme.prefix}${name}`)?.text
}

/** The module of `?export=theme`: one group for each namespace. */
export function themeModule(
  theme: EvaluatedTheme,
  options: ResolvedOptions,
  warn: Warn,
): ExportModule {
  const definitions = definitionsOf(theme)
  const resolve = options.resolveVars ? resolverOf(theme, definitions, warn) : undefined
  const namespaces = new Map<string, Tree>()
  for (const [name, { value, node }] of definitions) {
    const [namespace, key] = splitName(name)
    const tree = ensure(namespaces, namespace, (): Tree => new Map())
    tree.set(key, { value: onOneLine(resolve?.(name) ?? value), node })
  }
  const shaping = { rename: options.propertyNameTransformer, mapValue: options.valueTransformer }
  const data: PlainData = {}
  for (const [name, tree] of namespaces) setOwn(data, name, shapeTree(tree, shaping, [name]))
  return { data: addData(data, options.additionalData), extras: {} }
}
