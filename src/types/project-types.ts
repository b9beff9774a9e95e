import { ensure } from '../core/data/plain-data.js'
import { isExportable } from '../core/request/languages.js'
import { parseRequest } from '../core/request/parse-request.js'
import type { ExportModule } from '../core/shape/export-module.js'
import { describeSheet } from './describe-sheet.js'
import type { DescribedSheet } from './describe-sheet.js'
import { locateImports } from './locate-imports.js'
import type { LocatedImport } from './locate-imports.js'
import { inputsOf } from './output/build-cache.js'
import type { BuildCache } from './output/build-cache.js'
import { declarationFile } from './output/declarations.js'
import { readTypesFile } from './output/types-file.js'
import type { TypesSettings } from './output/types-file.js'
import { TypesFolder } from './output/types-folder.js'
import { isWithin, nameOf } from './paths.js'
import type { SheetReader } from './sheet-reader.js'
import type { FoundImport } from './sources/scan-project.js'
import { foldersApartFrom, projectFilesIn } from './tsconfig/checkers.js'
import type { Typed, TypesPlan } from './types-plan.js'

export interface TypesListener {
  warn(message: string): void
  /** A sheet failed, and keeps its last types. `isOwn` if the project's ordinary sources import it. */
  onError(error: unknown, about: { isOwn: boolean }): void
  onProgress?(done: number, total: number): void
  /** Awaited before each sheet, so that a page that is loading comes first. */
  waitForPage?(): Promise<void>
}

/** A declaration that adds to another package's types, and is written from one sheet. */
export interface Augmentation {
  /** The name of its `declare module`. Nothing imports it. */
  name: string
  source: FoundImport
  writeBody(module: ExportModule): string
}

interface Run {
  reader: SheetReader
  listener: TypesListener
  cache: BuildCache | undefined
  isComplete: boolean
}

/** Enough to keep a compiler in another process busy. */
const AT_ONCE = 16

/** Not Markdown or HTML, and not in a dot folder, a linked package or a nested project. */
const isOrdinarySource = (file: string, root: string): boolean =>
  !/(?:^|\/)\.|\.(?:mdx?|svx|html)$/.test(nameOf(file, root)) &&
  foldersApartFrom(root, file).flatMap(projectFilesIn).length === 0

/**
 * Works out the types of every sheet that the project's sources import. It goes by the sources, not by
 * what was served or bundled, so that dev, build and the command line all write the same files.
 */
export class ProjectTypes {
  readonly root: string
  readonly file: string
  readonly folder: TypesFolder | undefined
  readonly #literals: boolean
  readonly #augmentation: Augmentation | undefined
  readonly #described = new WeakMap<ExportModule, Promise<DescribedSheet>>()

  constructor(
    root: string,
    { file, folder, literals }: TypesSettings,
    augmentation?: Augmentation,
  ) {
    this.root = root
    this.file = file
    this.folder = folder === undefined ? undefined : new TypesFolder(folder, root, literals)
    this.#literals = literals
    this.#augmentation = augmentation
  }

  async plan(
    found: FoundImport[],
    reader: SheetReader,
    listener: TypesListener,
    cache?: BuildCache,
  ): Promise<TypesPlan> {
    const current = readTypesFile(this.file)
    const run: Run = { reader, listener, cache, isComplete: true }
    const typed: Array<Typed | undefined> = []
    const queue = locateImports(found, this.root, this.folder).entries()
    let done = 0
    const work = async (): Promise<void> => {
      for (const [index, item] of queue) {
        await listener.waitForPage?.()
        typed[index] = await this.#type(item, run)
        listener.onProgress?.(++done, found.length)
      }
    }
    await Promise.all(Array.from({ length: AT_ONCE }, work))
    if (this.#augmentation) {
      const { name, source, writeBody } = this.#augmentation
      const { sheet = '', module, isBroken } = (await this.#type(source, run)) ?? {}
      typed.push({ specifier: name, sheet, module, isBroken, writeBody })
    }
    const imports = typed.filter((item) => item !== undefined)
    // The types file keeps imports with a query, so it is the same on Windows, where the folder cannot.
    const inFile = imports.filter(({ isOnlyInFolder }) => !isOnlyInFolder)
    const settings = {
      warn: listener.warn,
      literals: this.#literals,
      hasFolder: Boolean(this.folder),
    }
    const content = declarationFile(inFile, settings, current)
    return { current, content, imports, isComplete: run.isComplete }
  }

  async #type(found: LocatedImport, run: Run): Promise<Typed | undefined> {
    const { specifier, importer, target, file, checkers } = found
    const typed: Typed = { specifier, sheet: specifier, module: undefined }
    try {
      const sheet = await run.reader.resolve(found)
      if (!sheet) return void this.#noteMissing(found, run)
      typed.sheet = nameOf(sheet.file, this.root)
      if (!sheet.read) return typed
      // Outside the root, the types file serves a project that lacks the `rootDirs` for it.
      const isOnlyInFolder =
        sheet.kind === undefined && target !== undefined && isWithin(this.root, target)
      Object.assign(typed, { target, file, checkers, hasOwnFile: Boolean(file), isOnlyInFolder })
      if (file && isOnlyInFolder && run.cache) {
        typed.inputs = await inputsOf(sheet)
        if (run.cache.isCurrent(file, typed.inputs)) return { ...typed, inputs: undefined }
      }
      const reading = await sheet.read()
      const described = ensure(this.#described, reading.module, () => describeSheet(sheet, reading))
      return { ...typed, ...(await described) }
    } catch (error) {
      const isOwn = isOrdinarySource(importer, this.root)
      if (isOwn) run.isComplete = false
      run.listener.onError(error, { isOwn })
      return { ...typed, file, isBroken: true }
    }
  }

  #noteMissing({ specifier, importer }: FoundImport, run: Run): void {
    if (isOrdinarySource(importer, this.root)) run.isComplete = false
    if (!isExportable(parseRequest(specifier)?.path ?? '')) return
    const name = nameOf(importer, this.root)
    run.listener.warn(`${name} imports "${specifier}", which is not there. It gets no types.`)
  }
}
