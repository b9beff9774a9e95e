import type { Root } from 'postcss'
import { readBlocks } from '../extract/blocks/read-blocks.js'
import { readCustoms } from '../extract/customs/read-customs.js'
import { warnOfNearMisses } from '../extract/blocks/near-misses.js'
import { resolveReferences } from '../extract/customs/resolve-references.js'
import type { Tree } from '../extract/tree.js'
import { setOwn } from '../data/plain-data.js'
import type { PlainData } from '../data/plain-data.js'
import { isNode, SheetError } from '../problems/sheet-error.js'
import type { Warn } from '../problems/sheet-error.js'
import { correctClassMap } from './class-map.js'
import type { CompiledClassMap } from './class-map.js'
import type { ExportModule } from './export-module.js'
import { shapeCustoms } from './shape-customs.js'
import { shapeTree } from './shape-tree.js'
import { shapingOf } from './shaping.js'
import type { ShapeOptions } from './shaping.js'

/** The named exports that the option `customs` also puts in the default export. */
const CUSTOMS = ['customProperties', 'customMedia', 'customSelectors'] as const

export function addData(data: PlainData, additionalData: PlainData): PlainData {
  for (const [key, value] of Object.entries(additionalData)) setOwn(data, key, value)
  return data
}

function mergeWithClasses(data: PlainData, classes: Map<string, string>, key: string): PlainData {
  if (classes.has(key)) {
    throw new SheetError(
      `This CSS Module already exports "${key}", the key that holds its data. ` +
        'Rename the class, or set cssModule.sharedDataExportName.',
    )
  }
  return Object.fromEntries([...classes, [key, data]])
}

/** What a CSS Module has besides its rules. */
interface ModuleParts {
  /** Its `@value`s, which are its data if it has no block. */
  values?: Tree
  /** The data is merged into it. */
  classMap?: CompiledClassMap
}

/** The module of `?export`. */
export function sheetModule(
  root: Root,
  options: ShapeOptions,
  warn: Warn,
  { values, classMap }: ModuleParts = {},
): ExportModule {
  warnOfNearMisses(root, warn)
  const own = readBlocks(root)
  const written = { blocks: own ?? values, customs: readCustoms(root, warn) }
  const { blocks, customs } = options.resolveVars ? resolveReferences(written, warn) : written
  const exportsCustoms = options.customs === 'auto' ? !own : options.customs

  const shaping = shapingOf(options)
  // A clash among names outside the default export is a warning, since the user may not use them.
  const onCollision = ({ message, at }: SheetError): void =>
    warn(`${message} The second keeps its written name.`, isNode(at) ? at : undefined)
  const lenient = { ...shaping, onCollision }
  let data = addData(
    blocks ? shapeTree(blocks, own ? shaping : lenient) : {},
    options.additionalData,
  )
  const extras = shapeCustoms(customs, exportsCustoms ? shaping : lenient)

  let declaredTypes: ExportModule['declaredTypes']
  if (classMap) {
    const classes = correctClassMap(root, classMap)
    data = mergeWithClasses(data, classes, options.cssModule.sharedDataExportName)
    // Scoped names change with the sheet's text and the mode, so the types do not show them.
    const locals = [...classMap.locals].filter((name) => classes.has(name))
    declaredTypes = new Map(locals.map((name) => [name, 'string']))
  }
  for (const name of exportsCustoms ? CUSTOMS : []) {
    if (Object.keys(extras[name]).length > 0 && !Object.hasOwn(data, name))
      data[name] = extras[name]
  }
  return { data, extras, declaredTypes }
}
