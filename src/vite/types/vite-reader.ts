import path from 'node:path'
import { normalizePath, version } from 'vite'
import { ensure } from '../../core/data/plain-data.js'
import type {
  ImportedSheet,
  MappedSheet,
  SheetReader,
  SheetReading,
} from '../../types/sheet-reader.js'
import type { FoundImport } from '../../types/sources/scan-project.js'
import { toFacadeId } from '../../core/request/facade-id.js'
import { CSS_MODULE_ID, isSheet, preprocessorOf } from '../../core/request/languages.js'
import { parseRequest } from '../../core/request/parse-request.js'
import type { ExportModule } from '../../core/shape/export-module.js'
import { withAdditionalData } from '../../readers/variables/preprocessor-options.js'
import { mapSheet } from '../errors/locate.js'
import { explainFailure, requestOf, startReading } from '../facade/read-facade.js'
import { readingOf } from '../facade/readings.js'
import type { Reading } from '../facade/readings.js'
import { FOR_TYPES } from '../facade/resolve-facade.js'
import type { HookContext } from '../hook-context.js'
import { ReadJob } from '../read-job.js'
import type { ModuleMeta } from '../module-meta.js'
import type { Session } from '../session.js'
import { compileClassMap } from '../sheet/own/own-class-map.js'
import { readClassMap } from '../internals/class-map-code.js'
import { resolverFor } from '../resolver.js'

export const isServerClosed = (error: unknown): boolean =>
  (error as { code?: unknown } | undefined)?.code === 'ERR_CLOSED_SERVER'

const NAMES_EVERY_KEY = version.localeCompare('8.0.15', 'en', { numeric: true }) >= 0

const withKeys = (keys: Iterable<string>): ExportModule => ({
  data: Object.fromEntries(Array.from(keys, (key) => [key, ''])),
  extras: {},
})

/** Reads sheets for their types, from what Vite has compiled, or else by a compile that loads no module. */
export class ViteReader implements SheetReader {
  /** Each facade that was resolved, with its importer. */
  readonly covered = new Set<string>()
  readonly #session: Session
  readonly #context: HookContext
  readonly #typesModules: boolean
  /** One compile serves each kind of import of a sheet. */
  readonly #mapped = new Map<string, Promise<MappedSheet>>()
  readonly #partials = new Map<string, Promise<string | undefined>>()

  constructor(session: Session, context: HookContext, typesModules: boolean) {
    this.#session = session
    this.#context = context
    this.#typesModules = typesModules && session.configured.cssModules !== false
  }

  async resolve(found: FoundImport): Promise<ImportedSheet | undefined> {
    const session = this.#session
    const id = await this.#resolve(found)
    const request = id === undefined ? undefined : requestOf(id, session.config.root)
    if (id === undefined || (!request && (!isSheet(id) || parseRequest(found.specifier))))
      return undefined
    const file = request?.path ?? id
    const { localsConvention } = session.configured.cssModules || {}
    const sheet: ImportedSheet = {
      file,
      kind: request?.kind,
      namesEveryKey: NAMES_EVERY_KEY,
      compileMapped: () => ensure(this.#mapped, file, () => mapSheet(session, file)),
      avoidsCompile: request !== undefined && !session.server,
      resolveImport: (specifier, importer) => this.#resolveImport(specifier, importer),
      withAdditionalData: (source, language) =>
        withAdditionalData({ id: file, source }, session.config, preprocessorOf(`.${language}`)),
    }
    if (typeof localsConvention === 'function') {
      sheet.renameLocal = (name) => localsConvention(name, name, file)
    }
    if (request) {
      this.covered.add(`${id} ${found.importer}`)
      sheet.read = () => this.#read(id, file, (job) => startReading(id, request, job))
    } else if (this.#typesModules && CSS_MODULE_ID.test(id)) {
      sheet.read = () => this.#readKeys(id)
      sheet.built = () => {
        const { styleExportsSheet: seen, styleExportsClasses: code } = this.#builtMetaOf(id)
        return seen && code && seen.css + code
      }
    }
    return sheet
  }

  #resolveImport(specifier: string, importer: string): Promise<string | undefined> {
    const folder = path.dirname(importer)
    // Hundreds of sheets import the same few partials.
    const key = specifier.startsWith('.') ? path.join(folder, specifier) : `${folder}\0${specifier}`
    return ensure(this.#partials, key, () =>
      this.#session.compilers.resolveSheet(specifier, importer).then(
        (file) => file && normalizePath(file),
        () => undefined,
      ),
    )
  }

  async #resolve({ specifier, importer }: FoundImport): Promise<string | undefined> {
    try {
      const options = { skipSelf: false, custom: { [FOR_TYPES]: true } }
      return (await this.#context.resolve(specifier, importer, options))?.id
    } catch (error) {
      // Rolldown wraps a plugin's error in one that tells nothing.
      if (!isServerClosed(error)) throw (error as Error).cause ?? error
      // A framework may start a server only for a moment, as `astro sync` does.
      const request = parseRequest(specifier)
      const { config, options } = this.#session
      const file = await resolverFor(config)(request?.path ?? specifier, importer)
      if (!file || (!request && options.shouldTransform?.(file))) throw error
      return request ? toFacadeId({ ...request, path: file }, config.root) : file
    }
  }

  /** A build has compiled most CSS Modules. Another plugin's module may be of any form. */
  #builtMetaOf(file: string): ModuleMeta {
    const { server, config } = this.#session
    const isBuilt = !server && config.css.modules !== false
    const info = isBuilt ? this.#context.getModuleInfo(file) : null
    return (info?.meta ?? {}) as ModuleMeta
  }

  async #readKeys(file: string): Promise<SheetReading> {
    const code = this.#builtMetaOf(file).styleExportsClasses
    if (code)
      return {
        module: withKeys(readClassMap(this.#context.parse(code)).keys()),
        files: new Set([file]),
      }
    return this.#read(file, file, (job) => {
      const read = async () => withKeys((await compileClassMap(file, job)).keys())
      const reading = readingOf(job.files, read)
      this.#session.readings.set(file, reading)
      return reading
    })
  }

  /** From the last reading under this id, or else from a new one. */
  async #read(id: string, file: string, start: (job: ReadJob) => Reading): Promise<SheetReading> {
    const known = this.#session.readings.get(id)
    const module = await known?.module.catch(() => undefined)
    if (known && module) return { module, files: known.files }
    const job = new ReadJob(this.#session, this.#context, { isForTypes: true })
    try {
      return { module: await start(job).module, files: job.files }
    } catch (error) {
      throw isServerClosed(error) ? error : await explainFailure(error, file, job)
    }
  }
}
