import type { Root } from 'postcss'
import { readBlocks } from '../../core/extract/blocks/read-blocks.js'
import { readCustoms } from '../../core/extract/customs/read-customs.js'
import { resolveReferences } from '../../core/extract/customs/resolve-references.js'
import { setOwn } from '../../core/data/plain-data.js'
import { excerpt, SheetError } from '../../core/problems/sheet-error.js'
import type { Warn } from '../../core/problems/sheet-error.js'
import type { ExportModule } from '../../core/shape/export-module.js'
import { shapeTree } from '../../core/shape/shape-tree.js'
import { shapingOf } from '../../core/shape/shaping.js'
import type { ShapeOptions } from '../../core/shape/shaping.js'
import { addData } from '../../core/shape/sheet-module.js'
import { sheetType } from './output/class-types.js'
import type { Listener, Refuse } from './cascade-order.js'
import { defaultExport } from './output/default-export.js'
import { compileSheet } from './output/native-sheet.js'
import { readRules } from './read-rules.js'
import type { StyleRule } from './read-rules.js'
import { StaticStyles } from './output/static-styles.js'
import { withStyleTypes } from './output/style-types.js'
import { withNativeColors } from './values/fold.js'
import { withoutSetUpMistakes } from './warnings/set-up-mistakes.js'

const throwing: Refuse = (error) => {
  throw error
}

/** Whether a selector looks past the element itself, or at a part of it. */
const isContextual = ({ selector }: StyleRule): boolean =>
  selector?.part !== undefined ||
  /\["(?:parent|ancestor|root|nth|nth-last)"/.test(JSON.stringify(selector?.test ?? ''))

/** Where the problems go that are not a plain warning of a rule that loses something. */
export interface Reporters {
  /** A value that cannot convert. */
  refuse?: Refuse
  /** The rule still works in the resolver, so only its author needs to know. */
  note?: Warn
  /** A mistake that affects the whole sheet, whoever wrote the line. */
  warnOfSetUp?: Warn
}

/** The module of `?export=native`. */
export function nativeModule(
  sheet: Root,
  options: ShapeOptions,
  warn: Warn,
  { refuse = throwing, note = warn, warnOfSetUp = warn }: Reporters = {},
): ExportModule {
  const { rem } = options.native
  const root = withoutSetUpMistakes(sheet, rem, warnOfSetUp)
  const customs = readCustoms(root)
  const read = readRules(root, customs, options.native, warn)
  const { rules } = read
  // Sheets that built while such rules were skipped must go on building.
  const leniently: Refuse = ({ message }, node) => warn(message, node)
  const listener: Listener = {
    warn,
    refuserOf: (rule) => (isContextual(rule) ? leniently : refuse),
  }
  const styles = new StaticStyles(rules, customs, rem, listener, note)
  const data = defaultExport(rules, styles, rem, note)
  const styleNames = Object.keys(data)
  // The other rules are converted only to find the values in them that cannot be.
  for (const rule of rules) {
    if (rule.selector && rule.selector.className === undefined) styles.of([rule], [], false)
  }

  const written = readBlocks(root)
  const blocks = options.resolveVars
    ? resolveReferences({ blocks: written, customs }, warn).blocks
    : written
  const { convertColor = (value) => value } = options
  const shaping = {
    ...shapingOf(options),
    convertColor: (value: string) => withNativeColors(convertColor(value)),
  }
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
    typed: withStyleTypes(data, styleNames),
    extras: { nativeSheet: compileSheet(read, customs, rem, listener) },
    declaredTypes: new Map(
      Object.hasOwn(data, 'nativeSheet') ? [] : [['nativeSheet', sheetType(rules)]],
    ),
  }
}
