import fs from 'node:fs'
import path from 'node:path'
import { setImmediate } from 'node:timers/promises'
import { messageOf } from '../../core/problems/sheet-error.js'
import { isWithin, nameOf } from '../paths.js'
import { findImports } from './find-imports.js'
import { linkedPackage, listSources } from './list-sources.js'

export interface FoundImport {
  specifier: string
  importer: string
  /** For an importer in a linked package, a source under the root that leads to that package. */
  via?: string | undefined
}

export interface WantedImports {
  /** Matches in each such specifier. A file is tokenized only as far as its last match. */
  hint: RegExp
  accepts(specifier: string): boolean
}

interface Scanned {
  /** Its time and size. */
  version?: string
  specifiers: string[]
  packages: string[]
  /** Why its imports are not known. */
  problem?: string
}

const NO_IMPORTS: Scanned = { specifiers: [], packages: [] }
/** It may match too much, which costs a look into `node_modules`. */
const PACKAGE_IMPORT = /\b(?:from|import)\s*(?:\(\s*)?["']((?:@[\w.-]+\/)?\w[\w.-]*)["'/]/g
const OWN_PACKAGE = 'vite-plugin-style-exports'
/** Files are read synchronously, which is faster. After so many, a dev server gets to answer. */
const AT_ONCE = 200

/**
 * Finds imports in the sources under a root, and in the linked packages that those import.
 * A file is read again only once it has changed.
 */
export class ProjectScanner {
  /** Those of the last scan. */
  linkedPackages: string[] = []
  readonly #root: string
  readonly #skippedFolders: string[]
  readonly #wanted: WantedImports
  readonly #seen = new Map<string, Scanned>()

  constructor(root: string, skippedFolders: string[], wanted: WantedImports) {
    this.#root = root
    this.#skippedFolders = skippedFolders
    this.#wanted = wanted
  }

  async scan(warn?: (message: string) => void): Promise<FoundImport[]> {
    const found: FoundImport[] = []
    const folders = new Map<string, string | undefined>([[this.#root, undefined]])
    for (const [folder, via] of folders) {
      // A linked package may be imported from its built files.
      const skipped = folder === this.#root ? this.#skippedFolders : []
      const importers = new Map<string, string>()
      for (const [index, importer] of (await listSources(folder, skipped)).entries()) {
        if (index % AT_ONCE === 0) await setImmediate()
        const { specifiers, packages, problem } = this.#read(importer)
        if (problem)
          warn?.(`The imports of ${nameOf(importer, this.#root)} get no types. ${problem}`)
        for (const specifier of specifiers) found.push({ specifier, importer, via })
        for (const name of packages) importers.set(name, importer)
      }
      for (const [name, importer] of importers) {
        const linked = this.#linked(name, folder)
        if (linked && !folders.has(linked)) folders.set(linked, via ?? importer)
      }
    }
    this.linkedPackages = [...folders.keys()].slice(1)
    return found
  }

  /** Reads one source that was edited, added or deleted. Returns whether a scan would now differ. */
  rescan(file: string): boolean {
    const importsOf = ({ specifiers, packages, problem }: Scanned): string =>
      [
        ...specifiers,
        ...packages.filter((name) => this.#linked(name, path.dirname(file))),
        problem,
      ].join('\n')
    const before = this.#seen.get(file) ?? NO_IMPORTS
    this.#seen.delete(file)
    return importsOf(before) !== importsOf(this.#read(file))
  }

  #linked(name: string, from: string): string | undefined {
    const folder = name === OWN_PACKAGE ? undefined : linkedPackage(name, from)
    return folder && !isWithin(folder, this.#root) && !isWithin(this.#root, folder)
      ? folder
      : undefined
  }

  #read(file: string): Scanned {
    let scanned = this.#seen.get(file)
    let version: string | undefined
    try {
      const { ctimeMs, size } = fs.statSync(file)
      version = `${ctimeMs}:${size}`
      if (scanned?.version === version) return scanned
      const source = fs.readFileSync(file, 'utf8')
      const { hint, accepts } = this.#wanted
      const packages = new Set(Array.from(source.matchAll(PACKAGE_IMPORT), ([, name = '']) => name))
      const specifiers = findImports(source, file, hint).filter(accepts)
      scanned = { version, specifiers, packages: [...packages] }
    } catch (error) {
      // An editor that saves by renaming takes a file away for a moment.
      if ((error as NodeJS.ErrnoException).code === 'ENOENT') return NO_IMPORTS
      const problem = error instanceof RangeError ? 'It is too large to read.' : messageOf(error)
      scanned = { ...NO_IMPORTS, version, problem }
    }
    this.#seen.set(file, scanned)
    return scanned
  }
}
