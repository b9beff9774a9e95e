import fs from 'node:fs/promises'
import { findImports } from './find-imports.js'
import { linkedPackage, listSources } from './list-sources.js'

export interface FoundImport {
  specifier: string
  importer: string
}

interface Scanned {
  stamp: string
  specifiers: string[]
  packages: string[]
}

/** It may match too much, which costs a look into `node_modules`. */
const PACKAGE_IMPORT = /\b(?:from|import)\s*\(?\s*["']((?:@[\w.-]+\/)?\w[\w.-]*)["'/]/g
const OWN_PACKAGE = 'vite-plugin-style-exports'

/**
 * Finds imports in the sources under a root, and in the linked packages that those import.
 * A file is read again only once it has changed.
 */
export class ProjectScanner {
  readonly #root: string
  readonly #skippedFolders: string[]
  readonly #mayMatter: RegExp
  readonly #seen = new Map<string, Scanned>()

  /** Only files whose text matches `mayMatter` are tokenized. */
  constructor(root: string, skippedFolders: string[], mayMatter: RegExp) {
    this.#root = root
    this.#skippedFolders = skippedFolders
    this.#mayMatter = mayMatter
  }

  async scan(): Promise<FoundImport[]> {
    const found: FoundImport[] = []
    const folders = new Set([this.#root])
    for (const folder of folders) {
      // A linked package may be imported from its built files.
      const skipped = folder === this.#root ? this.#skippedFolders : []
      const names = new Set<string>()
      for (const importer of await listSources(folder, skipped)) {
        const { specifiers = [], packages = [] } = (await this.#read(importer)) ?? {}
        for (const specifier of specifiers) found.push({ specifier, importer })
        for (const name of packages) if (name !== OWN_PACKAGE) names.add(name)
      }
      for (const name of names) {
        const linked = linkedPackage(name, folder)
        if (linked && !this.#overlapsRoot(linked)) folders.add(linked)
      }
    }
    return found
  }

  #overlapsRoot(folder: string): boolean {
    const [first, second] = [`${folder}/`, `${this.#root}/`]
    return first.startsWith(second) || second.startsWith(first)
  }

  async #read(file: string): Promise<Scanned | undefined> {
    try {
      const { mtimeMs, size } = await fs.stat(file)
      const stamp = `${mtimeMs}:${size}`
      if (this.#seen.get(file)?.stamp !== stamp) {
        const source = await fs.readFile(file, 'utf8')
        const specifiers = this.#mayMatter.test(source) ? findImports(source, file) : []
        const packages = Array.from(source.matchAll(PACKAGE_IMPORT), ([, name = '']) => name)
        this.#seen.set(file, { stamp, specifiers, packages })
      }
      return this.#seen.get(file)
    } catch (error) {
      // An editor that saves by renaming can take a file away between the two steps.
      if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined
      throw error
    }
  }
}
