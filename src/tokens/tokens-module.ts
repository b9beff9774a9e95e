import type { Root } from 'postcss'
import { setOwn } from '../data/plain-data.js'
import type { PlainData } from '../data/plain-data.js'
import type { Definitions } from '../extract/customs/read-customs.js'
import type { Warn } from '../problems/sheet-error.js'
import { canBeNamedExport } from '../shape/export-module.js'
import type { ExportModule } from '../shape/export-module.js'
import { kebabCaseToLowerCamelCase } from '../shape/name-transformers.js'
import { forCustomNames } from '../shape/shape-customs.js'
import { shapeTree } from '../shape/shape-tree.js'
import { shapingOf } from '../shape/shaping.js'
import type { ShapeOptions } from '../shape/shaping.js'
import { addData } from '../shape/sheet-module.js'
import { onOneLine } from '../theme/theme-variables.js'
import { readThemes } from './read-themes.js'

/** The module of `?export=tokens`: one group for each theme. `tailwind` holds its variables. */
export function tokensModule(
  root: Root,
  options: ShapeOptions,
  warn: Warn,
  tailwind: Definitions = new Map(),
): ExportModule {
  const shaping = forCustomNames(shapingOf(options))
  const data: PlainData = {}
  const extras: PlainData = {}
  for (const [theme, values] of readThemes(root, tailwind, warn)) {
    // A variable is spelt alike whether or not some class makes Tailwind write it to the page.
    for (const [name, entry] of values) if (tailwind.has(name)) entry.value = onOneLine(entry.value)
    const group = shapeTree(values, shaping, [theme])
    setOwn(data, theme, group)
    // `night-sea` is no identifier, so it is imported as `nightSea`.
    const alias = canBeNamedExport(theme) ? '' : kebabCaseToLowerCamelCase(theme)
    if (canBeNamedExport(alias) && !Object.hasOwn(extras, alias)) setOwn(extras, alias, group)
  }
  return { data: addData(data, options.additionalData), extras }
}
