import fs from 'node:fs/promises'
import path from 'node:path'
import * as vite from 'vite'
import type { DevEnvironment, ViteDevServer } from 'vite'
import { isVirtual } from '../../core/request/facade-id.js'
import { devUrlOf, inlineSheetId } from '../../core/request/sheet-ids.js'
import type { ModuleMeta } from '../module-meta.js'
import { Readings } from './readings.js'

type AnyNode = vite.EnvironmentModuleNode & vite.ModuleNode

/** One environment of the dev server, with the same methods on Vite 5 as on later ones. */
export class DevGraph {
  /** What each facade was made from when it was last loaded. */
  readonly facades = new Readings()
  readonly isClient: boolean
  /** Sheets that the project's own modules import, unlike those that only a request names. */
  readonly #imported = new Set<string>()
  readonly #server: ViteDevServer
  readonly #environment: DevEnvironment | undefined
  readonly #legacy: { ssr: boolean }

  constructor(server: ViteDevServer, name: string) {
    this.#server = server
    this.#environment = server.environments?.[name]
    this.#legacy = { ssr: name === 'ssr' }
    this.isClient = this.#environment?.config.consumer !== 'server' && name !== 'ssr'
  }

  node(id: string): vite.EnvironmentModuleNode | vite.ModuleNode | undefined {
    return (this.#environment ?? this.#server).moduleGraph.getModuleById(id)
  }

  /** Drops the facades that have read a file. */
  invalidateReadersOf(file: string): void {
    const { moduleGraph } = this.#environment ?? this.#server
    for (const id of this.facades.using(file)) {
      Object.assign(this.facades.get(id) ?? {}, { isOutdated: true })
      const node = moduleGraph.getModuleById(id)
      if (node) moduleGraph.invalidateModule(node as AnyNode)
    }
  }

  /** Makes a facade load anew whenever a plugin invalidates its sheet. */
  async tie(facade: string, sheet: string): Promise<void> {
    const node = this.node(facade) as vite.EnvironmentModuleNode | undefined
    if (!node) return
    // Vite keeps the code of a module when only one of these has changed.
    ;(node as { staticImportedUrls?: Set<string> }).staticImportedUrls?.clear()
    if (!isVirtual(sheet)) return
    // Its owner looks for the sheet in the graph, also where nothing imports it under that id.
    const { moduleGraph } = this.#environment ?? this.#server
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
      void (this.#environment ?? this.#server).reloadModule(node as AnyNode)
    }
  }

  async resolve(specifier: string, importer: string): Promise<string | undefined> {
    const resolved = this.#environment
      ? await this.#environment.pluginContainer.resolveId(specifier, importer)
      : await this.#server.pluginContainer.resolveId(specifier, importer, this.#legacy)
    return resolved?.id
  }

  /** Transforms a module as a request for it would, through the server's cache. */
  async load(id: string): Promise<ModuleMeta> {
    const url = devUrlOf(id, this.#server.config.root)
    if (this.#environment) await this.#environment.transformRequest(url)
    else await this.#server.transformRequest(url, this.#legacy)
    const { pluginContainer } = this.#environment ?? this.#server
    const info = (pluginContainer as DevEnvironment['pluginContainer']).getModuleInfo(id)
    return (info?.meta ?? {}) as ModuleMeta
  }

  /** The files that Vite read to compile a sheet. */
  dependenciesOf(id: string): string[] {
    return [...(this.node(id)?.importedModules ?? [])].flatMap(({ file }) => file ?? [])
  }

  /**
   * Vite serves a file outside `fs.allow` once it has seen an import of it. A facade needs its sheet
   * before Vite can see that import, so the sheet joins the list. `fs.deny` still wins.
   */
  admit(file: string): void {
    if (!this.isClient || this.#imported.has(file)) return
    this.#imported.add(file)
    if (isVirtual(file)) return
    const ids = [file, inlineSheetId(file)]
    const { allow } = this.#server.config.server.fs
    allow.push(...ids.filter((id) => !allow.includes(id) && !this.#isAllowed(id)))
  }

  /** Whether `server.fs` lets a facade give out this file's data. */
  async mayServe(file: string): Promise<boolean> {
    if (!this.isClient || file.startsWith('\0')) return true
    if (this.#imported.has(file)) return isVirtual(file) || this.#isAllowed(file)
    // Vite resolves each path before it checks it. A made-up id has not been through that.
    const real = this.#server.config.resolve.preserveSymlinks
      ? path.resolve(file)
      : await fs.realpath(file).catch(() => file)
    return !isVirtual(file) && vite.normalizePath(real) === file && this.#isAllowed(file)
  }

  #isAllowed(file: string): boolean {
    return this.#environment
      ? vite.isFileLoadingAllowed(this.#environment.config, file)
      : vite.isFileServingAllowed(`/@fs/${file.replace(/^\//, '')}`, this.#server)
  }
}
