import fs from 'node:fs/promises'
import path from 'node:path'
import * as vite from 'vite'
import type { DevEnvironment, ViteDevServer } from 'vite'
import { isVirtual } from '../../core/request/facade-id.js'
import { devUrlOf, inlineSheetId } from '../../core/request/sheet-ids.js'
import { allowFiles } from '../internals/fs-allow.js'
import { reloadWithImports } from '../internals/hard-invalidation.js'
import type { ModuleMeta } from '../module-meta.js'
import { Readings } from './readings.js'

type AnyNode = vite.EnvironmentModuleNode & vite.ModuleNode

/** Vite 5 has no environments. Its server has one graph, and each call says whether it is for SSR. */
interface ServerOfVite5 {
  server: ViteDevServer
  name: string
}

/** One environment of the dev server, with the same methods on Vite 5 as on later ones. */
export class DevGraph {
  /** What each facade was made from when it was last loaded. */
  readonly facades = new Readings()
  readonly isClient: boolean
  /** Sheets that the project's own modules import, unlike those that only a request names. */
  readonly #imported = new Set<string>()
  readonly #owner: DevEnvironment | ViteDevServer
  /** The last argument of Vite 5's calls. */
  readonly #legacy: { ssr: boolean } | undefined

  constructor(source: DevEnvironment | ServerOfVite5) {
    const isVite5 = !('moduleGraph' in source)
    this.#owner = isVite5 ? source.server : source
    this.#legacy = isVite5 ? { ssr: source.name === 'ssr' } : undefined
    this.isClient = source.name !== 'ssr' && (isVite5 || source.config.consumer !== 'server')
  }

  node(id: string): vite.EnvironmentModuleNode | vite.ModuleNode | undefined {
    return this.#owner.moduleGraph.getModuleById(id)
  }

  /** Drops the facades that have read a file. */
  invalidateReadersOf(file: string): void {
    const { moduleGraph } = this.#owner
    for (const id of this.facades.using(file)) {
      Object.assign(this.facades.get(id) ?? {}, { isOutdated: true })
      const node = moduleGraph.getModuleById(id)
      if (node) moduleGraph.invalidateModule(node as AnyNode)
    }
  }

  /** Makes a facade load anew whenever a plugin invalidates its sheet. */
  async linkToSheet(facade: string, sheet: string): Promise<void> {
    const node = this.node(facade) as vite.EnvironmentModuleNode | undefined
    if (!node) return
    reloadWithImports(node, this.#owner.config.logger)
    if (!isVirtual(sheet)) return
    // The plugin that provides the sheet reloads it by its plain id, which nothing may import.
    const { moduleGraph } = this.#owner
    const { importers } = (await moduleGraph.ensureEntryFromUrl(sheet)) as typeof node
    const marked = [...node.importedModules].filter(({ id }) => id?.startsWith(`${sheet}?`))
    for (const reader of [node, ...marked]) importers.add(reader)
  }

  /** A sheet accepts the update that a plugin sends for it, so its facades need one of their own. */
  updateReadersOf(sheet: string): void {
    for (const node of this.isClient ? (this.node(sheet)?.importers ?? []) : []) {
      const reading = this.facades.get(node.id ?? '')
      if (!reading?.isComplete || reading.isOutdated || node.transformResult) continue
      reading.isOutdated = true
      void this.#owner.reloadModule(node as AnyNode)
    }
  }

  async resolve(specifier: string, importer: string): Promise<string | undefined> {
    const resolved = await this.#owner.pluginContainer.resolveId(specifier, importer, this.#legacy)
    return resolved?.id
  }

  /** Transforms a module as a request for it would, through the server's cache. */
  async load(id: string): Promise<ModuleMeta> {
    const url = devUrlOf(id, this.#owner.config.root)
    await this.#owner.transformRequest(url, this.#legacy)
    const { pluginContainer } = this.#owner
    const info = (pluginContainer as DevEnvironment['pluginContainer']).getModuleInfo(id)
    return (info?.meta ?? {}) as ModuleMeta
  }

  /** The files that Vite read to compile a sheet. */
  dependenciesOf(id: string): string[] {
    return [...(this.node(id)?.importedModules ?? [])].flatMap(({ file }) => file ?? [])
  }

  /** Notes that a module imports this sheet, which lets the dev server give out its data. */
  admit(file: string): void {
    if (!this.isClient || this.#imported.has(file)) return
    this.#imported.add(file)
    if (isVirtual(file)) return
    const { allow } = this.#owner.config.server.fs
    allowFiles([file, inlineSheetId(file)], allow, (id) => this.#isAllowed(id))
  }

  /** Whether `server.fs` lets a facade give out this file's data. */
  async mayServe(file: string): Promise<boolean> {
    if (!this.isClient || file.startsWith('\0')) return true
    if (this.#imported.has(file)) return isVirtual(file) || this.#isAllowed(file)
    // Vite resolves each path before it checks it. A made-up id has not been through that.
    const real = this.#owner.config.resolve.preserveSymlinks
      ? path.resolve(file)
      : await fs.realpath(file).catch(() => file)
    return !isVirtual(file) && vite.normalizePath(real) === file && this.#isAllowed(file)
  }

  #isAllowed(file: string): boolean {
    return this.#legacy
      ? vite.isFileServingAllowed(`/@fs/${file.replace(/^\//, '')}`, this.#owner as ViteDevServer)
      : vite.isFileLoadingAllowed((this.#owner as DevEnvironment).config, file)
  }
}
