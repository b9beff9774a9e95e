import type { Root } from 'postcss'
import { setOwn } from '../../core/data/plain-data.js'
import type { PlainData } from '../../core/data/plain-data.js'
import type { Definitions } from '../../core/extract/customs/read-customs.js'
import { parseThemes } from '../../core/options/parse-themes.js'
import { SheetError } from '../../core/problems/sheet-error.js'
import type { Warn } from '../../core/problems/sheet-error.js'
import { canBeNamedExport } from '../../core/shape/export-module.js'
import type { ExportModule } from '../../core/shape/export-module.js'
import { kebabCaseToLowerCamelCase } from '../../core/shape/name-transformers.js'
import { forCustomNames } from '../../core/shape/shape-customs.js'
import { shapeTree } from '../../core/shape/shape-tree.js'
import { shapingOf } from '../../core/shape/shaping.js'
import type { ShapeOptions } from '../../core/shape/shaping.js'
import { addData } from '../../core/shape/sheet-module.js'
import { onOneLine } from '../theme/theme-variables.js'
import { readThemes } from './read-themes.js'

export interface TokensSheet {
  /** What a function in the option `themes` gets. */
  path: string
  /** The variables of its Tailwind theme. */
  tailwind?: Definitions | undefined
}

function declaredThemes({ themes }: ShapeOptions, path: string) {
  const given = typeof themes === 'function' ? themes(path) : themes
  return given === undefined ? undefined : parseThemes(given, (message) => new SheetError(message))
}

/** The module of `?export=tokens`: one group for each theme. */
export function tokensModule(
  root: Root,
  options: ShapeOptions,
  warn: Warn,
  { path, tailwind }: TokensSheet,
): ExportModule {
  const shaping = forCustomNames(shapingOf(options))
  const data: PlainData = {}
  const extras: PlainData = {}
  const sources = { declared: declaredThemes(options, path), defaults: tailwind }
  for (const [theme, values] of readThemes(root, sources, warn)) {
    // Tailwind keeps line breaks only in variables that it writes, so using a class would change one.
    for (const [name, entry] of values)
      if (tailwind?.has(name)) entry.value = onOneLine(entry.value)
    const group = shapeTree(values, shaping, [theme])
    setOwn(data, theme, group)
    // `night-sea` is no identifier, so it is imported as `nightSea`.
    const alias = canBeNamedExport(theme) ? '' : kebabCaseToLowerCamelCase(theme)
    if (canBeNamedExport(alias) && !Object.hasOwn(extras, alias)) setOwn(extras, alias, group)
  }
  return { data: addData(data, options.additionalData), extras }
}
