import fs from 'node:fs/promises'
import path from 'node:path'
import * as vite from 'vite'
import type { DevEnvironment, ViteDevServer } from 'vite'
import { devUrlOf, inlineSheetId, sourceSheetId } from '../request/sheet-ids.js'
import type { ExportModule } from '../shape/export-module.js'
import type { Captures } from './module-meta.js'

/** What a facade was made from when it was last loaded. */
export interface FacadeRecord {
  files: Set<string>
  /** Absent if that load failed. */
  module?: ExportModule
}

/** One environment of the dev server, with the same methods on Vite 5 as on later ones. */
export class DevGraph {
  readonly facades = new Map<string, FacadeRecord>()
  /** Sheets that the project's own modules import, unlike those that only a request names. */
  readonly imported = new Set<string>()
  readonly #server: ViteDevServer
  readonly #environment: DevEnvironment | undefined
  readonly #legacy: { ssr: boolean }

  constructor(server: ViteDevServer, name: string) {
    this.#server = server
    this.#environment = server.environments?.[name]
    this.#legacy = { ssr: name === 'ssr' }
  }

  node(id: string): vite.EnvironmentModuleNode | vite.ModuleNode | undefined {
    return (this.#environment ?? this.#server).moduleGraph.getModuleById(id)
  }

  invalidate(id: string): void {
    const { moduleGraph } = this.#environment ?? this.#server
    const node = moduleGraph.getModuleById(id)
    if (node) moduleGraph.invalidateModule(node as vite.EnvironmentModuleNode & vite.ModuleNode)
  }

  async resolve(specifier: string, importer: string): Promise<string | undefined> {
    const resolved = this.#environment
      ? await this.#environment.pluginContainer.resolveId(specifier, importer)
      : await this.#server.pluginContainer.resolveId(specifier, importer, this.#legacy)
    return resolved?.id
  }

  /** Transforms a module as a request for it would, through the server's cache. */
  async load(id: string): Promise<Captures> {
    const url = devUrlOf(id, this.#server.config.root)
    if (this.#environment) await this.#environment.transformRequest(url)
    else await this.#server.transformRequest(url, this.#legacy)
    const { pluginContainer } = this.#environment ?? this.#server
    const info = (pluginContainer as DevEnvironment['pluginContainer']).getModuleInfo(id)
    return { ...info?.meta, styleExportsModule: this.facades.get(id)?.module }
  }

  /** The files that Vite read to compile a sheet. */
  dependenciesOf(id: string): string[] {
    return [...(this.node(id)?.importedModules ?? [])].flatMap(({ file }) => file ?? [])
  }

  /** Whether `server.fs` lets a facade give out this file's data. */
  async mayServe(file: string, facade: string): Promise<boolean> {
    const isServerSide = this.#environment?.config.consumer === 'server' || this.#legacy.ssr
    if (isServerSide || file.startsWith('\0')) return true
    // Vite resolves each path before it checks it. A made-up id has not been through that.
    const real = this.#server.config.resolve.preserveSymlinks
      ? path.resolve(file)
      : await fs.realpath(file).catch(() => file)
    if (vite.normalizePath(real) !== file && !this.imported.has(file)) return false
    const ids = [file, inlineSheetId(file), sourceSheetId(file)]
    if (ids.every((id) => this.#isAllowed(id))) return true
    if (!this.imported.has(file) && !this.#isAllowed(file)) return false
    // Vite serves an id outside `fs.allow` once it has seen an import of it, so show it those.
    const code = ids.map((id) => `import(${JSON.stringify(id)})`).join('\n')
    await (this.#environment ?? this.#server).pluginContainer.transform(code, facade)
    return this.#isAllowed(file)
  }

  #isAllowed(file: string): boolean {
    return this.#environment
      ? vite.isFileLoadingAllowed(this.#environment.config, file)
      : vite.isFileServingAllowed(`/@fs/${file.replace(/^\//, '')}`, this.#server)
  }
}
