import type { Root } from 'postcss'
import { readBlocks } from '../extract/blocks/read-blocks.js'
import { readCustoms } from '../extract/customs/read-customs.js'
import { warnOfNearMisses } from '../extract/blocks/near-misses.js'
import { resolveReferences } from '../extract/customs/resolve-references.js'
import { setOwn } from '../data/plain-data.js'
import type { PlainData } from '../data/plain-data.js'
import { isNode, SheetError } from '../problems/sheet-error.js'
import type { Warn } from '../problems/sheet-error.js'
import { mendClassMap } from './class-map.js'
import type { CompiledClassMap } from './class-map.js'
import type { ExportModule } from './export-module.js'
import { shapeCustoms } from './shape-customs.js'
import { shapeTree } from './shape-tree.js'
import { shapingOf } from './shaping.js'
import type { ShapeOptions } from './shaping.js'

const JOINING = ['customProperties', 'customMedia', 'customSelectors'] as const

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

/** The module of `?export`. With a class map, the data is merged into it. */
export function sheetModule(
  root: Root,
  options: ShapeOptions,
  warn: Warn,
  classMap?: CompiledClassMap,
): ExportModule {
  warnOfNearMisses(root, warn)
  const written = { blocks: readBlocks(root), customs: readCustoms(root) }
  const { blocks, customs } = options.resolveVars ? resolveReferences(written, warn) : written
  const joins = options.customs === 'auto' ? !blocks : options.customs

  const shaping = shapingOf(options)
  let data = addData(blocks ? shapeTree(blocks, shaping) : {}, options.additionalData)
  // Customs that nobody asked for must not break a sheet whose blocks are fine.
  const onCollision = ({ message, at }: SheetError): void =>
    warn(`${message} The second keeps its written name.`, isNode(at) ? at : undefined)
  const extras = shapeCustoms(customs, joins ? shaping : { ...shaping, onCollision })

  let declaredTypes: ExportModule['declaredTypes']
  if (classMap) {
    const classes = mendClassMap(root, classMap)
    data = mergeWithClasses(data, classes, options.cssModule.sharedDataExportName)
    // Scoped names change with the sheet's text and the mode, so the types do not show them.
    const locals = [...classMap.locals].filter((name) => classes.has(name))
    declaredTypes = new Map(locals.map((name) => [name, 'string']))
  }
  for (const name of joins ? JOINING : []) {
    if (Object.keys(extras[name]).length > 0 && !Object.hasOwn(data, name))
      data[name] = extras[name]
  }
  return { data, extras, declaredTypes }
}
