import fs from 'node:fs'
import path from 'node:path'
import { ensure } from '../core/data/plain-data.js'
import { readText } from '../core/problems/encoding.js'
import { messageOf } from '../core/problems/sheet-error.js'
import type { BuildCache } from './output/build-cache.js'
import { declarationMap, hasCurrentMap, setMapOf } from './output/declaration-map.js'
import type { FindPlace } from './output/declaration-map.js'
import { normalize, patternOf } from './output/declarations.js'
import { updateTypesFile } from './output/types-file.js'
import type { TypesFolder } from './output/types-folder.js'
import { nameFrom } from './paths.js'
import type { SheetPlaces } from './places/sheet-places.js'
import type { ProjectTypes, TypesListener } from './project-types.js'
import type { Typed, TypesPlan } from './types-plan.js'

interface Settings extends Pick<TypesListener, 'warn' | 'waitForPage'> {
  /** A build knows fewer lines than dev or the command line, so it keeps their maps while current. */
  keepsMaps: boolean
  cache: BuildCache | undefined
}

const byDeclaration = ({ imports }: TypesPlan): Map<string, Typed> =>
  new Map(imports.flatMap((item) => (item.file ? [[item.file, item]] : [])))

/** The declarations in the folder that a write would change, add or remove. */
export function staleDeclarations(folder: TypesFolder, plan: TypesPlan): string[] {
  const wanted = byDeclaration(plan)
  const differing = [...wanted].filter(([file, { module }]) => {
    const current = readText(file)
    if (!module || folder.refusalFor(file, current)) return false
    return normalize(current ?? '') !== folder.textFor(file, module)
  })
  return [...differing.map(([file]) => file), ...folder.others(wanted)]
}

/** The types are right without a map, so a failure here is only a warning. Returns whether it wrote. */
async function updateMap(file: string, text: string, find: FindPlace, settings: Settings) {
  try {
    const map = await declarationMap(file, text, async (keys, module) => {
      await settings.waitForPage?.()
      return find(keys, module)
    })
    setMapOf(file, map)
    return true
  } catch (error) {
    settings.warn(`"Go to definition" will stop in the types. ${messageOf(error)}`)
    return false
  }
}

/** Writes a project's declarations and their maps, and remembers what it wrote. */
export class TypesWriter {
  readonly #project: ProjectTypes
  /** `places` stands for the reading that the text came from. */
  readonly #written = new Map<string, { text: string; places?: SheetPlaces }>()

  constructor(project: ProjectTypes) {
    this.#project = project
  }

  /** Returns how many declarations in the folder had to change. */
  async write(plan: TypesPlan, settings: Settings): Promise<number> {
    const { file, folder } = this.#project
    this.#written.set(file, { text: plan.content })
    await updateTypesFile(file, plan.content).catch((error: unknown) => this.#fail(file, error))
    const changes = await (folder &&
      this.#writeFolder(folder, plan, settings).catch((error: unknown) =>
        this.#fail(folder.path, error),
      ))

    const byPattern = new Map<string, SheetPlaces[]>()
    for (const { specifier, places, isOnlyInFolder } of plan.imports) {
      if (places && !isOnlyInFolder) ensure(byPattern, patternOf(specifier), () => []).push(places)
    }
    const find: FindPlace = async (keys, pattern) => {
      const sheets = byPattern.get(pattern) ?? []
      return (sheets.find((places) => places.has(keys)) ?? sheets[0])?.of(keys)
    }
    if (!settings.keepsMaps || !hasCurrentMap(file))
      await updateMap(file, plan.content, find, settings)
    return changes ?? 0
  }

  /** Whether this is a declaration, or the map of one, that someone else has edited or deleted. */
  wasTouched(name: string): boolean {
    const file = path.resolve(name).replace(/\.map$/, '')
    const { text } = this.#written.get(file) ?? {}
    if (text === undefined) return false
    return name.endsWith('.map') ? !fs.existsSync(name) : normalize(readText(file) ?? '') !== text
  }

  async #writeFolder(folder: TypesFolder, plan: TypesPlan, settings: Settings): Promise<number> {
    const wanted = byDeclaration(plan)
    // First, since a sheet may have been renamed only in its case.
    const removed = folder.others(wanted)
    for (const file of this.#written.keys()) {
      if (!wanted.has(file) && file !== this.#project.file) this.#written.delete(file)
    }
    for (const file of removed) folder.remove(file)
    let changes = removed.length
    for (const [file, item] of wanted) {
      if (await this.#writeDeclaration(folder, file, item, settings)) changes++
    }
    settings.cache?.save()
    return changes
  }

  /** Returns whether the file had to change. */
  async #writeDeclaration(folder: TypesFolder, file: string, item: Typed, settings: Settings) {
    const { module, places, inputs, isOnlyInFolder } = item
    if (!module || !places) return false
    const current = readText(file)
    const last = this.#written.get(file)
    if (last?.places === places && last.text === current && fs.existsSync(`${file}.map`))
      return false
    const refusal = folder.refusalFor(file, current)
    if (refusal) return (settings.warn(refusal), false)

    const text = folder.textFor(file, module)
    if (current === undefined) fs.mkdirSync(path.dirname(file), { recursive: true })
    if (current !== text) fs.writeFileSync(file, text)
    this.#written.set(file, { text, places })
    // A build knows all the lines of a plain CSS Module.
    const keepsMap = settings.keepsMaps && !isOnlyInFolder && hasCurrentMap(file)
    const isMapped = !keepsMap && (await updateMap(file, text, (keys) => places.of(keys), settings))
    if (isMapped && inputs) settings.cache?.add(file, inputs)
    return current !== text
  }

  #fail(target: string, error: unknown): never {
    if (!(error instanceof Error && 'syscall' in error)) throw error
    throw new Error(
      `Cannot write the types to ${nameFrom(this.#project.root, target)}: ${error.message}. ` +
        'Make that path writable, or set the option "dts" to another.',
      { cause: error },
    )
  }
}
