import { readCustoms } from '../../core/extract/customs/read-customs.js'
import type { Definitions } from '../../core/extract/customs/read-customs.js'
import { Variables } from '../../core/extract/customs/resolve-vars.js'
import type { Tree } from '../../core/extract/tree.js'
import { textBudget } from '../../core/problems/limits.js'
import { SheetError } from '../../core/problems/sheet-error.js'
import type { Warn } from '../../core/problems/sheet-error.js'
import type { ExportModule } from '../../core/shape/export-module.js'
import { kebabCaseToLowerCamelCase } from '../../core/shape/name-transformers.js'
import { ensure, setOwn } from '../../core/data/plain-data.js'
import type { PlainData } from '../../core/data/plain-data.js'
import { shapeTree } from '../../core/shape/shape-tree.js'
import { shapingOf } from '../../core/shape/shaping.js'
import type { ShapeOptions } from '../../core/shape/shaping.js'
import { addData } from '../../core/shape/sheet-module.js'
import type { EvaluatedTheme } from './evaluate-theme.js'
import { asProperties, onOneLine, takeVariables } from './theme-variables.js'

/** Tailwind's documented namespaces of two words. Any other is a name's first word. */
const LONG_NAMESPACE = /^(?:font-weight|(?:inset|drop|text)-shadow|tab-size)(?=-(?!-)|$)/

/** `font-weight-bold` gives `['fontWeight', 'bold']`, and `spacing` gives `['spacing', 'DEFAULT']`. */
function splitName(name: string): [namespace: string, key: string] {
  const long = LONG_NAMESPACE.exec(name)?.[0]
  const written = long ?? name.split('-', 1).join()
  const namespace = long ? kebabCaseToLowerCamelCase(long) : written
  return [namespace, name.slice(written.length + 1) || 'DEFAULT']
}

/** Gives a theme variable's value on the root element, where the sheet's own rules win. */
function resolverOf(theme: EvaluatedTheme, definitions: Definitions, warn: Warn) {
  const { properties: own, registrations } = readCustoms(theme.root)
  const properties = new Map([
    ...asProperties(definitions, ''),
    ...asProperties(definitions, theme.prefix),
    ...own,
  ])
  const variables = new Variables({ properties, registrations }, { warn, spend: textBudget() })
  return (name: string): string | undefined => variables.get(`--${theme.prefix}${name}`)?.text
}

/** The module of `?export=theme`: one group for each namespace. */
export function themeModule(
  theme: EvaluatedTheme,
  options: ShapeOptions,
  warn: Warn,
): ExportModule {
  if (theme.names.length === 0) {
    throw new SheetError('This sheet has no theme. Add @import "tailwindcss" or a @theme block.')
  }
  const definitions = takeVariables(theme)
  const resolve = options.resolveVars ? resolverOf(theme, definitions, warn) : undefined
  const namespaces = new Map<string, Tree>()
  for (const [name, { value, node }] of definitions) {
    const [namespace, key] = splitName(name)
    const tree = ensure(namespaces, namespace, (): Tree => new Map())
    tree.set(key, { value: onOneLine(resolve?.(name) ?? value), node })
  }
  const shaping = shapingOf(options)
  const data: PlainData = {}
  for (const [name, tree] of namespaces) setOwn(data, name, shapeTree(tree, shaping, [name]))
  return { data: addData(data, options.additionalData), extras: {} }
}
