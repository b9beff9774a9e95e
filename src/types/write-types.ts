import { ensure } from '../core/data/plain-data.js'
import { messageOf } from '../core/problems/sheet-error.js'
import { declarationMap, hasCurrentMap, setMapOf } from './output/declaration-map.js'
import type { FindPlace } from './output/declaration-map.js'
import { patternOf } from './output/declarations.js'
import { updateTypesFile } from './output/types-file.js'
import type { TypesFolder } from './output/types-folder.js'
import type { SheetPlaces } from './places/sheet-places.js'
import type { ProjectTypes, Typed, TypesListener, TypesPlan } from './project-types.js'

interface Settings extends Pick<TypesListener, 'warn' | 'giveWay'> {
  /** For a reader that knows fewer positions than the one that may have written a map before. */
  keepsMaps: boolean
}

/** The types are right without a map, so a failure here is only a warning. */
async function updateMap(file: string, text: string, find: FindPlace, settings: Settings) {
  if (settings.keepsMaps && hasCurrentMap(file)) return
  try {
    const map = await declarationMap(file, text, async (keys, module) => {
      await settings.giveWay?.()
      return find(keys, module)
    })
    setMapOf(file, map)
  } catch (error) {
    settings.warn(`"Go to definition" will stop in the types. ${messageOf(error)}`)
  }
}

async function writeFolder(folder: TypesFolder, imports: Typed[], settings: Settings) {
  const byFile = new Map(imports.flatMap((item) => (item.file ? [[item.file, item]] : [])))
  // First, since a sheet may have been renamed only in its case.
  let changes = await folder.keepOnly(new Set(byFile.keys()))
  for (const [file, { module, places }] of byFile) {
    if (!module || !places) continue
    const text = folder.textFor(file, module)
    try {
      changes += Number(folder.write(file, text))
      await updateMap(file, text, (keys) => places.of(keys), settings)
    } catch (error) {
      settings.warn(messageOf(error))
    }
  }
  return changes
}

/** Writes the declarations and their maps. Returns how many in the folder had to change. */
export async function writeTypes(
  { file, folder }: ProjectTypes,
  { content, imports }: TypesPlan,
  settings: Settings,
): Promise<number> {
  await updateTypesFile(file, content)
  const changes = folder ? await writeFolder(folder, imports, settings) : 0

  const byPattern = new Map<string, SheetPlaces[]>()
  for (const { specifier, places, isOnlyInFolder } of imports) {
    if (places && !isOnlyInFolder) ensure(byPattern, patternOf(specifier), () => []).push(places)
  }
  const find: FindPlace = async (keys, pattern) => {
    const sheets = byPattern.get(pattern) ?? []
    return (sheets.find((places) => places.has(keys)) ?? sheets[0])?.of(keys)
  }
  await updateMap(file, content, find, settings)
  return changes
}
