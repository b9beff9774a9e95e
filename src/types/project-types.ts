import path from 'node:path'
import { ensure } from '../core/data/plain-data.js'
import { isVirtual } from '../core/request/facade-id.js'
import { isExportable } from '../core/request/languages.js'
import { parseRequest, withoutQuery } from '../core/request/parse-request.js'
import type { ExportModule } from '../core/shape/export-module.js'
import { describeSheet } from './describe-sheet.js'
import type { DescribedSheet } from './describe-sheet.js'
import { declarationFile } from './output/declarations.js'
import type { TypedImport } from './output/declarations.js'
import { readTypesFile } from './output/types-file.js'
import type { TypesSettings } from './output/types-file.js'
import { TypesFolder } from './output/types-folder.js'
import type { SheetPlaces } from './places/sheet-places.js'
import type { ImportedSheet, SheetReader } from './sheet-reader.js'
import type { FoundImport } from './sources/scan-project.js'

export interface TypesListener {
  warn(message: string): void
  /** A sheet failed, and keeps its last types. `isOwn` if the project's ordinary sources import it. */
  onError(error: unknown, about: { isOwn: boolean; isPlain: boolean }): void
  onProgress?(done: number, total: number): void
  /** Awaited before each sheet, so that more urgent work can go first. */
  giveWay?(): Promise<void>
}

export interface Typed extends TypedImport {
  places?: SheetPlaces
  /** Its declaration in the folder. */
  file?: string
  /** The one file leaves it out. */
  isOnlyInFolder?: boolean
}

/** What the types should be, before anything is written. */
export interface TypesPlan {
  /** The one file as it is, and as it should be. */
  current: string | undefined
  content: string
  imports: Typed[]
}

/** A declaration that adds to another package's types, and is written from one sheet. */
export interface Augmentation {
  /** The name of its `declare module`. Nothing imports it. */
  name: string
  source: FoundImport
  writeBody(module: ExportModule): string
}

/** Enough to keep a compiler in another process busy. */
const AT_ONCE = 16

/** The same on every machine, wherever the package manager keeps its files. */
export function nameOf(id: string, root: string): string {
  const file = withoutQuery(id)
  if (isVirtual(file)) return file.replace('\0', '')
  return path
    .relative(root, file)
    .replaceAll('\\', '/')
    .replace(/^.*node_modules\//, '')
}

/**
 * Works out the types of every sheet that the project's sources import. It goes by the sources, not by
 * what was served or bundled, so that dev, build and the command line all write the same files.
 */
export class ProjectTypes {
  readonly file: string
  readonly folder: TypesFolder | undefined
  readonly #root: string
  readonly #literals: boolean
  readonly #augmentation: Augmentation | undefined
  readonly #described = new WeakMap<ExportModule, Promise<DescribedSheet>>()

  constructor(
    root: string,
    { file, folder, literals }: TypesSettings,
    augmentation?: Augmentation,
  ) {
    this.#augmentation = augmentation
    this.#root = root
    this.#literals = literals
    this.file = file
    this.folder = folder === undefined ? undefined : new TypesFolder(folder, root, literals)
  }

  async plan(
    found: FoundImport[],
    reader: SheetReader,
    listener: TypesListener,
  ): Promise<TypesPlan> {
    const current = await readTypesFile(this.file)
    const typed: Array<Typed | undefined> = []
    const queue = found.entries()
    let done = 0
    const work = async (): Promise<void> => {
      for (const [index, item] of queue) {
        await listener.giveWay?.()
        typed[index] = await this.#type(item, reader, listener)
        listener.onProgress?.(++done, found.length)
      }
    }
    await Promise.all(Array.from({ length: AT_ONCE }, work))
    if (this.#augmentation) {
      const { name, source, writeBody } = this.#augmentation
      const { sheet = '', module, isBroken } = (await this.#type(source, reader, listener)) ?? {}
      typed.push({ specifier: name, sheet, module, isBroken, writeBody })
    }
    const imports = typed.filter((item) => item !== undefined)
    // It keeps the imports with a query, so that it is the same where a file name cannot hold `?`.
    const inFile = imports.filter(({ isOnlyInFolder }) => !isOnlyInFolder)
    const settings = { warn: listener.warn, literals: this.#literals }
    return { current, content: declarationFile(inFile, settings, current), imports }
  }

  async #type(
    found: FoundImport,
    reader: SheetReader,
    listener: TypesListener,
  ): Promise<Typed | undefined> {
    const { specifier } = found
    const asked = parseRequest(specifier)
    const file = this.folder?.fileFor(found)
    const typed: Typed = { specifier, sheet: specifier, module: undefined }
    let isPlain = false
    try {
      const sheet = await reader.resolve(found)
      if (!sheet) {
        if (!asked || !isExportable(asked.path)) return undefined
        const importer = nameOf(found.importer, this.#root)
        listener.warn(`${importer} imports "${specifier}", which is not there. It gets no types.`)
        return undefined
      }
      typed.sheet = nameOf(sheet.file, this.#root)
      if (!sheet.read) return typed
      isPlain = sheet.kind === undefined
      Object.assign(typed, {
        file,
        hasOwnFile: Boolean(file),
        isOnlyInFolder: isPlain && Boolean(file),
      })
      return { ...typed, ...(await this.#describe(sheet, sheet.read)) }
    } catch (error) {
      const isOwn = !/(?:^|\/)\.|\.(?:mdx?|svx|html)$/.test(nameOf(found.importer, this.#root))
      listener.onError(error, { isOwn, isPlain })
      return { ...typed, file, isBroken: true }
    }
  }

  async #describe(sheet: ImportedSheet, read: NonNullable<ImportedSheet['read']>) {
    const reading = await read()
    return ensure(this.#described, reading.module, () => describeSheet(sheet, reading))
  }
}
