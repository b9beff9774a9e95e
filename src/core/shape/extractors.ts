import type { Root } from 'postcss'
import type { Extractor } from '../options/plugin-options.js'
import { isPlainObject, setOwn } from '../data/plain-data.js'
import { messageOf, SheetError } from '../problems/sheet-error.js'
import { canBeNamedExport } from './export-module.js'
import type { ExportModule } from './export-module.js'

/** Adds the exports of each extractor in turn to the module's extras. */
export async function runExtractors(
  extractors: Extractor[],
  module: ExportModule,
  sheet: { root: Root; id: string },
): Promise<void> {
  if (extractors.length === 0) return
  const owners = new Map<string, string>()
  for (const name of Object.keys(module.extras)) owners.set(name, 'the built-in customs')
  if (module.cssText) owners.set('cssText', 'the query &inline')
  for (const name of Object.keys(module.data)) owners.set(name, "the sheet's own data")

  for (const extractor of extractors) {
    const owner = `the extractor "${extractor.name}"`
    const exports = { ...module.extras, ...module.data, default: module.data }
    let added: unknown
    try {
      added = (await extractor.extract({ ...sheet, exports })) ?? {}
    } catch (cause) {
      throw Object.assign(new SheetError(`Error in ${owner}: ${messageOf(cause)}`), { cause })
    }
    if (!isPlainObject(added)) {
      throw new SheetError(`Expected an object of named exports from ${owner}. Return { name: … }.`)
    }
    for (const [name, value] of Object.entries(added)) {
      if (!canBeNamedExport(name)) {
        throw new SheetError(`"${name}" from ${owner} cannot be a named export. Use an identifier.`)
      }
      if (owners.has(name)) {
        throw new SheetError(
          `The export "${name}" is claimed by both ${owners.get(name)} and ${owner}. Rename one.`,
        )
      }
      owners.set(name, owner)
      setOwn(module.extras, name, value)
    }
  }
}
