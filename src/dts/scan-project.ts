import fs from 'node:fs/promises'
import path from 'node:path'
import { escapePath, glob } from 'tinyglobby'
import { findImports } from './find-imports.js'

export interface FoundImport {
  specifier: string
  importer: string
}

const EXTENSIONS = ['js', 'jsx', 'mjs', 'ts', 'tsx', 'mts', 'cts', 'vue', 'svelte', 'astro']
const DECLARATIONS = /\.d\.[cm]?ts$/

const isSourceFile = (file: string): boolean =>
  EXTENSIONS.includes(path.extname(file).slice(1)) && !DECLARATIONS.test(file)

/** Finds imports in the sources under a root. A file is read again only once it has changed. */
export class ProjectScanner {
  readonly #root: string
  readonly #ignore: string[]
  readonly #mayMatter: RegExp
  readonly #seen = new Map<string, { stamp: string; specifiers: string[] }>()

  /** Only files whose text matches `mayMatter` are tokenized. */
  constructor(root: string, skippedFolders: string[], mayMatter: RegExp) {
    const inside = skippedFolders
      .map((folder) => path.relative(root, path.resolve(root, folder)).replaceAll('\\', '/'))
      .filter((folder) => folder && !folder.startsWith('..'))
    this.#root = root
    this.#ignore = ['**/node_modules/**', ...inside.map((folder) => `${escapePath(folder)}/**`)]
    this.#mayMatter = mayMatter
  }

  async scan(): Promise<FoundImport[]> {
    const options = { cwd: this.#root, absolute: true, ignore: this.#ignore }
    const files = await glob(`**/*.{${EXTENSIONS.join(',')}}`, options)
    const found: FoundImport[] = []
    for (const importer of files.filter(isSourceFile).sort()) {
      for (const specifier of await this.#importsOf(importer)) found.push({ specifier, importer })
    }
    return found
  }

  async #importsOf(file: string): Promise<string[]> {
    try {
      const { mtimeMs, size } = await fs.stat(file)
      const stamp = `${mtimeMs}:${size}`
      const seen = this.#seen.get(file)
      if (seen?.stamp === stamp) return seen.specifiers
      const source = await fs.readFile(file, 'utf8')
      const specifiers = this.#mayMatter.test(source) ? findImports(source, file) : []
      this.#seen.set(file, { stamp, specifiers })
      return specifiers
    } catch (error) {
      // An editor that saves by renaming can take a file away between the two steps.
      if ((error as NodeJS.ErrnoException).code === 'ENOENT') return []
      throw error
    }
  }
}
