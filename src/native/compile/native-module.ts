import type { Root } from 'postcss'
import { readBlocks } from '../../extract/blocks/read-blocks.js'
import { readCustoms } from '../../extract/customs/read-customs.js'
import { resolveReferences } from '../../extract/customs/resolve-references.js'
import { setOwn } from '../../shape/plain-data.js'
import { excerpt, SheetError } from '../../problems/sheet-error.js'
import type { Warn } from '../../problems/sheet-error.js'
import type { ResolvedOptions } from '../../options/resolve.js'
import type { ExportModule } from '../../shape/export-module.js'
import { shapeTree } from '../../shape/shape-tree.js'
import { addData } from '../../shape/sheet-module.js'
import { defaultExport } from './default-export.js'
import { compileSheet } from './native-sheet.js'
import { readRules } from './read-rules.js'
import { StaticStyles } from './static-styles.js'

const SHEET_TYPE = 'import("vite-plugin-style-exports/native").NativeSheet'

/** The module of `?export=native`. */
export function nativeModule(root: Root, options: ResolvedOptions, warn: Warn): ExportModule {
  const { rem } = options.native
  const customs = readCustoms(root)
  const rules = readRules(root, customs, options.native, warn)
  const styles = new StaticStyles(rules, customs, rem, warn)
  const data = defaultExport(rules, styles, rem, warn)
  // The other rules are converted only to find the values in them that cannot be.
  for (const rule of rules) {
    if (rule.selector && rule.selector.className === undefined) styles.of([rule], [], false)
  }

  const written = readBlocks(root)
  const blocks = options.resolveVars
    ? resolveReferences({ blocks: written, customs }, warn).blocks
    : written
  const shaping = { rename: options.propertyNameTransformer, mapValue: options.valueTransformer }
  const classes = new Map(rules.map(({ selector, place }) => [selector?.className, place.rule]))
  for (const [key, value] of Object.entries(blocks ? shapeTree(blocks, shaping) : {})) {
    if (classes.has(key) || Object.hasOwn(data, key)) {
      throw new SheetError(
        `"${excerpt(key)}" is both a class and a key of :export. Rename one of them.`,
        blocks?.get(key)?.node ?? classes.get(key),
      )
    }
    setOwn(data, key, value)
  }

  addData(data, options.additionalData)
  return {
    data,
    extras: { nativeSheet: compileSheet(rules, customs, rem) },
    declaredTypes: new Map(Object.hasOwn(data, 'nativeSheet') ? [] : [['nativeSheet', SHEET_TYPE]]),
  }
}
