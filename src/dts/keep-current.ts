import path from 'node:path'
import { normalizePath } from 'vite'
import { fromFacadeId } from '../request/facade-id.js'
import { isExportable, isSheet } from '../request/languages.js'
import { parseRequest, withoutQuery } from '../request/parse-request.js'
import type { ExportModule } from '../shape/export-module.js'
import { declarationFile } from './declarations.js'
import type { TypedImport } from './declarations.js'
import { ProjectScanner } from './scan-project.js'
import type { FoundImport } from './scan-project.js'
import { typesPath, updateTypesFile } from './types-file.js'
import type { Captures } from '../vite/module-meta.js'
import { Reporter } from '../vite/report.js'
import type { Session } from '../vite/session.js'

export interface TypesHost {
  resolve(specifier: string, importer: string): Promise<string | undefined>
  load(id: string): Promise<Captures>
  warn(message: string): void
  /** Decides what a sheet that fails to load means: it throws, or the sheet keeps its last types. */
  onError(error: unknown): void
  onProgress?(done: number, total: number): void
}

/**
 * Writes the types of every sheet that the project's sources import. It goes by the sources, not by
 * what was served or bundled, so that dev, build and the command line all write the same file.
 */
export class ProjectTypes {
  readonly file: string
  readonly #session: Session
  readonly #scanner: ProjectScanner
  readonly #lastGood = new Map<string, ExportModule | undefined>()

  constructor(session: Session) {
    const { config, options } = session
    this.#session = session
    this.file = typesPath(options.dts, config.root)
    this.#scanner = new ProjectScanner(
      config.root,
      ['dist', config.build.outDir, config.publicDir],
      options.shouldTransform ? /\b(?:import|from)\b/ : /[?&]export\b/,
    )
  }

  async update(host: TypesHost): Promise<void> {
    try {
      await updateTypesFile(this.file, await this.generate(host))
    } catch (error) {
      throw await new Reporter(this.#session, this.file).explain(error)
    }
  }

  async generate(host: TypesHost): Promise<string> {
    // Not every bare import, though one may be a sheet: resolving it would pre-bundle the package.
    const mayBeOurs = (specifier: string): boolean =>
      parseRequest(specifier) !== undefined ||
      (this.#session.options.shouldTransform !== undefined &&
        isSheet(specifier) &&
        !specifier.includes('?'))
    const found = (await this.#scanner.scan()).filter(({ specifier }) => mayBeOurs(specifier))
    let done = 0
    const typed = await Promise.all(
      found.map(async (item) => {
        const result = await this.#type(item, host).catch(host.onError)
        host.onProgress?.(++done, found.length)
        return result ?? []
      }),
    )
    return declarationFile(typed.flat(), host.warn)
  }

  async #type({ specifier, importer }: FoundImport, host: TypesHost): Promise<TypedImport[]> {
    const { root } = this.#session.config
    const id = await host.resolve(specifier, importer)
    const request = id === undefined ? undefined : fromFacadeId(id, root)
    if (id === undefined || !request) {
      const asked = parseRequest(specifier)
      if (asked && isExportable(asked.path)) {
        host.warn(
          `${this.#nameOf(importer)} imports "${specifier}", which is not there. It gets no types.`,
        )
      }
      const isOtherSheet = id !== undefined && !asked && isSheet(id)
      return isOtherSheet ? [{ specifier, sheet: this.#nameOf(id), module: undefined }] : []
    }
    await host
      .load(id)
      .then((meta) => this.#lastGood.set(id, meta.styleExportsModule), host.onError)
    const module = this.#lastGood.get(id)
    return module ? [{ specifier, sheet: this.#nameOf(request.path), module }] : []
  }

  /** The same on every machine, wherever the package manager keeps its files. */
  #nameOf(id: string): string {
    const file = withoutQuery(id)
    if (!path.isAbsolute(file)) return file.replace('\0', '')
    const relative = normalizePath(path.relative(this.#session.config.root, file))
    return relative.replace(/^.*node_modules\//, '')
  }
}
