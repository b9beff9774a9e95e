import fs from 'node:fs'
import path from 'node:path'
import { stampOf } from '../../core/data/file-stamp.js'
import { isExportable } from '../../core/request/languages.js'
import { isSourceFile } from '../../types/sources/source-files.js'

/** A file's time comes from a coarser clock than `Date.now()`. */
const CLOCK_LAG_MS = 10

const isSettingsFile = (name: string): boolean =>
  /^(?:\.env|\.postcssrc|(?:postcss|vite)\.config)(?:\.|$)|^tsconfig.*\.json$/.test(name) &&
  !isTemporary(name)

/** Vite writes such a file to load its config. */
const isTemporary = (name: string): boolean => name.includes('.timestamp-')

function wasEditedSince(file: string, since: number): boolean {
  try {
    const { ctimeMs } = fs.statSync(file)
    return since - CLOCK_LAG_MS <= ctimeMs && ctimeMs <= Date.now() + CLOCK_LAG_MS
  } catch {
    return false
  }
}

function namesIn(folder: string, matters: (entry: fs.Dirent) => boolean): string[] {
  try {
    return fs
      .readdirSync(folder, { withFileTypes: true })
      .filter(matters)
      .map(({ name }) => name)
  } catch {
    return []
  }
}

/** The file's folder, and within the root each folder around that. */
function foldersOf(file: string, root: string): string[] {
  const steps = path.relative(root, file).split(path.sep)
  if (steps.includes('node_modules')) return []
  if (steps[0] === '..' || path.isAbsolute(steps[0] ?? '')) return [path.dirname(file)]
  return steps.map((_, depth) => path.join(root, ...steps.slice(0, depth)))
}

const isSheetFile = ({ name }: fs.Dirent): boolean => isExportable(name)
const mayHoldClasses = (entry: fs.Dirent): boolean =>
  entry.isDirectory() ||
  isSheetFile(entry) ||
  (isSourceFile(entry.name) && !isTemporary(entry.name))

/** What a result was made from, as it was on disk then. This is the one test of whether it is fresh. */
export class Inputs {
  readonly files = new Set<string>()
  /** Those in which a change may outdate the result. */
  readonly folders = new Set<string>()
  /** By what was seen of a file or a folder, whether that still holds. */
  readonly #checks = new Map<string, () => boolean>()

  get areFresh(): boolean {
    for (const isSame of this.#checks.values()) if (!isSame()) return false
    return true
  }

  /** Adds a project's config files, and those that would be one if they were there. */
  addSettings(root: string, configFiles: readonly string[], readSince: number): this {
    const matters = ({ name }: fs.Dirent): boolean => isSettingsFile(name)
    const own = namesIn(root, matters).map((name) => path.join(root, name))
    for (const file of [...configFiles, ...own]) this.#addFile(path.resolve(file), readSince)
    this.#addListing(root, 'settings', matters)
    return this
  }

  /** Adds the files that a compile has read. */
  addRead(root: string, files: readonly string[], readSince: number): this {
    // A new sheet may take a partial's place. Where Tailwind has read the sources, a new one counts too.
    const readsSources = files.some((file) => isSourceFile(file) && !isExportable(file))
    const resolved = files.map((file) => path.resolve(file))
    for (const file of resolved) this.#addFile(file, readSince)
    for (const folder of new Set(resolved.flatMap((file) => foldersOf(file, root)))) {
      if (readsSources) this.#addListing(folder, 'sources', mayHoldClasses)
      else this.#addListing(folder, 'sheets', isSheetFile)
    }
    return this
  }

  /** A compile that fails does not tell all that it read, so each sheet near those files may count. */
  addSheetsNearby(readSince: number): this {
    for (const folder of Array.from(this.folders)) {
      for (const name of namesIn(folder, isSheetFile))
        this.#addFile(path.join(folder, name), readSince)
    }
    return this
  }

  include(other: Inputs): this {
    for (const file of other.files) this.files.add(file)
    for (const folder of other.folders) this.folders.add(folder)
    for (const [seen, check] of other.#checks) this.#checks.set(seen, check)
    return this
  }

  #addFile(file: string, readSince: number): void {
    if (this.files.has(file)) return
    this.files.add(file)
    this.folders.add(path.dirname(file))
    const stamp = stampOf(file)
    // Only a compile tells what it read, so this look comes after it, and may see a later edit.
    const isInDoubt = wasEditedSince(file, readSince)
    this.#checks.set(`${file} ${isInDoubt || stamp}`, () => !isInDoubt && stampOf(file) === stamp)
  }

  #addListing(folder: string, kind: string, matters: (entry: fs.Dirent) => boolean): void {
    this.folders.add(folder)
    const names = namesIn(folder, matters).join('/')
    this.#checks.set(
      `${kind} in ${folder}: ${names}`,
      () => namesIn(folder, matters).join('/') === names,
    )
  }
}
