import path from 'node:path'
import { normalizePath } from 'vite'
import { isFacade, isVirtual, toFacadeId } from '../../request/facade-id.js'
import { isExportable, isSheet } from '../../request/languages.js'
import { parseRequest, withoutQuery } from '../../request/parse-request.js'
import type { ExportRequest } from '../../request/parse-request.js'
import type { ExportModule } from '../../shape/export-module.js'
import type { HookContext } from '../hook-context.js'
import { Host } from '../host.js'
import { explainFailure, requestOf, startReading } from '../facade/read-facade.js'
import { Reporter } from '../errors/report.js'
import { FOR_TYPES } from '../facade/resolve-facade.js'
import type { Session } from '../session.js'
import { declarationFile } from '../../dts/output/declarations.js'
import type { TypedImport } from '../../dts/output/declarations.js'
import { ProjectScanner } from '../../dts/sources/scan-project.js'
import type { FoundImport } from '../../dts/sources/scan-project.js'
import { readTypesFile, typesPath, updateTypesFile } from '../../dts/output/types-file.js'

export interface TypesListener {
  warn(message: string): void
  /** A sheet failed, and keeps its last types. `isOwn` if the project's ordinary sources import it. */
  onError(error: unknown, isOwn: boolean): void
  onProgress?(done: number, total: number): void
}

export const isServerClosed = (error: unknown): boolean =>
  (error as { code?: unknown } | undefined)?.code === 'ERR_CLOSED_SERVER'

export function scannerFor({ config, options }: Session): () => Promise<FoundImport[]> {
  const { shouldTransform } = options
  const scanner = new ProjectScanner(
    config.root,
    ['dist', config.build.outDir, config.publicDir],
    shouldTransform ? /\b(?:import|from)\b/ : /[?&]export\b/,
  )
  // Not every bare import, though one may be a sheet: resolving it would pre-bundle the package.
  const mayBeOurs = ({ specifier }: FoundImport): boolean =>
    parseRequest(specifier) !== undefined ||
    (shouldTransform !== undefined && isSheet(specifier) && !specifier.includes('?'))
  return async () => (await scanner.scan()).filter(mayBeOurs)
}

/**
 * Writes the types of every sheet that the project's sources import. It goes by the sources, not by
 * what was served or bundled, so that dev, build and the command line all write the same file.
 */
export class ProjectTypes {
  readonly file: string
  readonly #session: Session
  readonly #scan: () => Promise<FoundImport[]>

  constructor(session: Session) {
    this.#session = session
    this.file = typesPath(session.options.dts, session.config.root)
    this.#scan = scannerFor(session)
  }

  async update(context: HookContext, listener: TypesListener): Promise<void> {
    const { content } = await this.generate(context, listener)
    await updateTypesFile(this.file, content)
  }

  async generate(context: HookContext, listener: TypesListener) {
    const current = await readTypesFile(this.file).catch(async (error: unknown) => {
      throw await new Reporter(this.#session, this.file).explain(error)
    })
    const found = await this.#scan()
    const covered = new Set<string>()
    let done = 0
    const typed = await Promise.all(
      found.map(async (item) => {
        const result = await this.#type(item, context, listener, covered)
        listener.onProgress?.(++done, found.length)
        return result ?? []
      }),
    )
    this.#warnOfUntyped(covered, listener)
    return { current, content: declarationFile(typed.flat(), listener.warn, current) }
  }

  async #type(
    { specifier, importer }: FoundImport,
    context: HookContext,
    listener: TypesListener,
    covered: Set<string>,
  ): Promise<TypedImport | undefined> {
    const asked = parseRequest(specifier)
    let sheet = specifier
    try {
      const id = await this.#resolve(specifier, importer, context)
      const request = id === undefined ? undefined : requestOf(id, this.#session.config.root)
      if (id !== undefined && request) {
        covered.add(`${id} ${importer}`)
        sheet = this.#nameOf(request.path)
        return { specifier, sheet, module: await this.#read(id, request, context) }
      }
      if (asked && isExportable(asked.path)) {
        const name = this.#nameOf(importer)
        listener.warn(`${name} imports "${specifier}", which is not there. It gets no types.`)
      }
      const isOtherSheet = id !== undefined && !asked && isSheet(id)
      return isOtherSheet ? { specifier, sheet: this.#nameOf(id), module: undefined } : undefined
    } catch (error) {
      listener.onError(error, !/(?:^|\/)\.|\.(?:mdx?|svx|html)$/.test(this.#nameOf(importer)))
      return { specifier, sheet, module: undefined, isBroken: true }
    }
  }

  async #resolve(specifier: string, importer: string, context: HookContext) {
    try {
      const options = { skipSelf: false, custom: { [FOR_TYPES]: true } }
      return (await context.resolve(specifier, importer, options))?.id
    } catch (error) {
      // A framework may start a server only for a moment, as `astro sync` does.
      const request = isServerClosed(error) ? parseRequest(specifier) : undefined
      const { config } = this.#session
      const file = request && (await config.createResolver()(request.path, importer))
      if (!file) throw error
      return toFacadeId({ ...request, path: file }, config.root)
    }
  }

  /** From the reading that a facade has made, or else from one that loads nothing. */
  async #read(id: string, request: ExportRequest, context: HookContext): Promise<ExportModule> {
    const known = await this.#session.readings.get(id)?.module.catch(() => undefined)
    if (known) return known
    const host = new Host(this.#session, context, { isAside: true })
    return startReading(id, request, host).module.catch(async (error: unknown) => {
      throw isServerClosed(error) ? error : await explainFailure(error, request.path, host)
    })
  }

  #warnOfUntyped(covered: Set<string>, { warn }: TypesListener): void {
    const { imports, config } = this.#session
    const lines = [...imports].flatMap(([id, importers]) =>
      [...importers]
        .filter((importer) => !covered.has(`${id} ${importer}`) && !isFacade(importer, config.root))
        .map((importer) => {
          const sheet = this.#nameOf(requestOf(id, config.root)?.path ?? id)
          return `\n  ${sheet}, in ${this.#nameOf(importer)}`
        }),
    )
    if (lines.length === 0) return
    warn(
      'These imports get no exact types, because they are computed or are outside the sources ' +
        `that are searched. For them, reference vite-plugin-style-exports/client.${lines.sort().join('')}`,
    )
  }

  /** The same on every machine, wherever the package manager keeps its files. */
  #nameOf(id: string): string {
    const file = withoutQuery(id)
    if (isVirtual(file)) return file.replace('\0', '')
    const relative = normalizePath(path.relative(this.#session.config.root, file))
    return relative.replace(/^.*node_modules\//, '')
  }
}
