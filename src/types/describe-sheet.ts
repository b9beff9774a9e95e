import { isPlainObject } from '../core/data/plain-data.js'
import { extrasOf } from '../core/shape/export-module.js'
import type { Docs, ExportModule } from '../core/shape/export-module.js'
import { originsOf } from '../core/shape/origins.js'
import { classMapModule } from './class-map-module.js'
import { SheetPlaces } from './places/sheet-places.js'
import type { ImportedSheet, SheetReading } from './sheet-reader.js'

export interface DescribedSheet {
  /** With the doc comments, and for a plain import of a CSS Module the rules, that a hover shows. */
  module: ExportModule
  places: SheetPlaces
}

async function docsOf(entries: Array<[string, unknown]>, places: SheetPlaces, path: string[]) {
  const docs: Docs = new Map()
  for (const [key, value] of entries) {
    const keys = [...path, key]
    // Other objects, such as those of `additionalData`, were not written in a sheet.
    const mayHaveLines = isPlainObject(value) && (originsOf(value) || path.length === 0)
    const members = mayHaveLines ? await docsOf(Object.entries(value), places, keys) : undefined
    const text = await places.docOf(keys)
    if (text || members?.size) docs.set(key, { text, members })
  }
  return docs
}

/** Adds to a reading what only the text of its sheet tells. */
export async function describeSheet(
  sheet: ImportedSheet,
  reading: SheetReading,
): Promise<DescribedSheet> {
  const places = new SheetPlaces(sheet, reading)
  const module =
    sheet.kind === undefined
      ? await classMapModule(Object.keys(reading.module.data), places, sheet.namesEveryKey)
      : reading.module
  if (!(await places.mayHaveDocs())) return { module, places }
  const docs = await docsOf([...Object.entries(module.data), ...extrasOf(module)], places, [])
  return { module: { ...module, docs }, places }
}
