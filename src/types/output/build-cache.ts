import { createHash } from 'node:crypto'
import fs from 'node:fs'
import path from 'node:path'
import { fileURLToPath } from 'node:url'
import { readText } from '../../core/problems/encoding.js'
import { importedFiles } from '../places/imported-files.js'
import type { ImportedSheet } from '../sheet-reader.js'

const hashOf = (parts: Array<string | undefined>): string =>
  createHash('sha1').update(parts.join('\0')).digest('base64')

/**
 * A hash of all that the declaration of a plain CSS Module is made from: what the build made of it,
 * and the text of its files. `undefined` if some of that is not known.
 */
export async function inputsOf(sheet: ImportedSheet): Promise<string | undefined> {
  const built = sheet.built?.()
  if (built === undefined || sheet.renameLocal) return undefined
  const { files, isComplete } = await importedFiles(sheet, [sheet.file])
  const texts = files.flatMap((file) => [file, readText(file)])
  return isComplete ? hashOf([built, String(sheet.namesEveryKey), ...texts]) : undefined
}

/** Lets a build skip a declaration if its inputs, its text and its map are those of the last build. */
export class BuildCache {
  readonly #file: string
  readonly #last: Set<string>
  readonly #next = new Set<string>()
  /** It changes with each install of this package, whose next version may write other text. */
  readonly #generator = String(fs.statSync(fileURLToPath(import.meta.url)).ctimeMs)

  constructor(cacheDir: string, typesFolder: string) {
    const name = createHash('sha1').update(typesFolder).digest('hex').slice(0, 8)
    this.#file = path.join(cacheDir, `style-exports-types-${name}.txt`)
    this.#last = new Set(readText(this.#file)?.split('\n'))
  }

  isCurrent(declaration: string, inputs: string | undefined): boolean {
    if (inputs === undefined) return false
    const entry = this.#entryOf(declaration, inputs)
    if (this.#last.has(entry)) this.#next.add(entry)
    return this.#last.has(entry)
  }

  /** Call it once the declaration and its map are written. */
  add(declaration: string, inputs: string): void {
    this.#next.add(this.#entryOf(declaration, inputs))
  }

  save(): void {
    if ([...this.#next].every((entry) => this.#last.has(entry))) return
    try {
      fs.mkdirSync(path.dirname(this.#file), { recursive: true })
      fs.writeFileSync(this.#file, [...this.#next].join('\n'))
    } catch {
      // The next build is then slower, and no less right.
    }
  }

  #entryOf(file: string, inputs: string): string {
    return hashOf([this.#generator, inputs, file, readText(file), readText(`${file}.map`)])
  }
}
