import path from 'node:path'
import { ensure } from '../../core/data/plain-data.js'
import { readText } from '../../core/problems/encoding.js'
import { isSheet } from '../../core/request/languages.js'
import { withoutQuery } from '../../core/request/parse-request.js'
import type { ImportedSheet, SheetReader } from '../sheet-reader.js'
import { findImports } from '../sources/find-imports.js'
import type { FoundImport } from '../sources/scan-project.js'

// A declaration keeps an import as its source wrote it. But a dts plugin may have resolved its
// alias, or have rolled the declarations of many sources into one file.

/** `../a/b.css?export` gives `b.css?export`. */
const lastStepOf = (specifier: string): string => specifier.replace(/^[^?]*\//, '')

/** Finds the sheets that an import in a library's declarations may mean. */
export class ImportTracer {
  readonly #reader: SheetReader
  /** The sources behind each declaration: one, unless the paths leave a doubt. */
  readonly #origins: ReadonlyMap<string, string[]>
  /** Sources that have a declaration of their own. */
  readonly #declared: Set<string>
  readonly #importsByLastStep = new Map<string, FoundImport[]>()

  constructor(origins: ReadonlyMap<string, string[]>, sources: string[], reader: SheetReader) {
    this.#origins = origins
    this.#reader = reader
    this.#declared = new Set([...origins.values()].flat())
    for (const importer of sources) {
      for (const specifier of findImports(readText(importer) ?? '', importer)) {
        ensure(this.#importsByLastStep, lastStepOf(specifier), () => []).push({
          specifier,
          importer,
        })
      }
    }
  }

  /** One sheet if the import is traced. With none or with several, it is not. */
  async trace(specifier: string, declaration: string): Promise<ImportedSheet[]> {
    const origins = this.#origins.get(declaration) ?? []
    const alike = this.#importsByLastStep.get(lastStepOf(specifier)) ?? []
    const beside = await this.resolveAll(origins.map((importer) => ({ specifier, importer })))
    const isOwnImport = alike.some(({ importer }) => origins.includes(importer))

    // A source with no declaration of its own may have been rolled into this one.
    const asWritten = alike.filter((found) => found.specifier === specifier)
    const mayBeRolledIn = ({ importer }: FoundImport): boolean =>
      !this.#declared.has(importer) && this.#isBundled(origins)
    if (isOwnImport && beside.length > 0) {
      return distinct([...beside, ...(await this.resolveAll(asWritten.filter(mayBeRolledIn)))])
    }

    const ending = `/${withoutQuery(specifier).replace(/^(?:\.\.?\*?\/)+/, '')}`
    const sameEnding = (await this.resolveAll(alike)).filter(({ file }) => file.endsWith(ending))
    return (
      [await this.resolveAll(asWritten), beside, sameEnding].find(({ length }) => length > 0) ?? []
    )
  }

  /** Whether these sources import modules of the project, none of which has a declaration. */
  #isBundled(origins: string[]): boolean {
    const stems = [...this.#declared].map((file) => file.replace(/(?:\/index)?\.\w+$/, ''))
    const modules = origins.flatMap((file) =>
      findImports(readText(file) ?? '', file)
        .filter((specifier) => /^\.[^?]*$/.test(specifier) && !isSheet(specifier))
        .map((specifier) =>
          path.posix.join(file, '..', specifier).replace(/(?:\/index)?(?:\.\w+)?$/, ''),
        ),
    )
    return modules.length > 0 && !modules.some((stem) => stems.includes(stem))
  }

  async resolveAll(imports: FoundImport[]): Promise<ImportedSheet[]> {
    const sheets = await Promise.all(imports.map((found) => this.#reader.resolve(found)))
    return distinct(sheets.filter((sheet) => sheet !== undefined))
  }
}

const distinct = (sheets: ImportedSheet[]): ImportedSheet[] => [
  ...new Map(sheets.map((sheet) => [sheet.file, sheet])).values(),
]
