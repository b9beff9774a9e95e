import fs from 'node:fs'
import type { Node } from 'postcss'
import { normalizePath } from 'vite'
import type { Plugin } from 'vite'
import { ensure } from '../core/data/plain-data.js'
import type { Warn } from '../core/problems/sheet-error.js'
import { isVirtual } from '../core/request/facade-id.js'
import { withoutQuery } from '../core/request/parse-request.js'
import type { DevGraph } from './facade/dev-graph.js'
import type { HookContext } from './hook-context.js'
import { keepStyles } from './internals/keep-styles.js'
import type { ModuleMeta } from './module-meta.js'
import type { Session } from './session.js'
import { sourceAfterPlugins } from './sheet/own/other-plugins.js'
import type { PluginSource } from './sheet/own/other-plugins.js'
import { NOT_COMPILED } from './sheet/route.js'
import type { Route } from './sheet/route.js'

/** A module failed inside Rolldown, which reports that error by itself. */
export class AlreadyReported extends Error {}

/** The reading of one sheet for one import: what it may ask of Vite, in dev and build alike. */
export class ReadJob {
  readonly session: Session
  readonly context: HookContext
  readonly isSsr: boolean
  /** The sheet is read only for its types. No module may be loaded, since it would join the bundle. */
  readonly isForTypes: boolean
  /** Every file that the result depends on. */
  readonly files = new Set<string>()
  readonly warnings: Array<{ message: string; at: Node | undefined }> = []
  route: Route = NOT_COMPILED
  readonly #said = new Map<Node | undefined, Set<string>>()
  readonly #sources = new Map<string, Promise<PluginSource>>()
  readonly #graph: DevGraph | undefined

  constructor(session: Session, context: HookContext, { ssr = false, isForTypes = false } = {}) {
    this.session = session
    this.context = context
    this.isSsr = ssr
    this.isForTypes = isForTypes
    this.#graph = session.graphOf(context, ssr)
  }

  get plugins(): readonly Plugin[] {
    return this.context.environment?.plugins ?? this.session.config.plugins
  }

  /** In a bundled dev server, a facade loads again only for files that it watches itself. */
  get mustWatchAll(): boolean {
    return !this.#graph && this.session.config.command === 'serve'
  }

  /** One rule can give the same warning for each of its selectors or scopes. */
  readonly warn: Warn = (message, at) => {
    const said = ensure(this.#said, at, () => new Set())
    if (!said.has(message)) this.warnings.push({ message, at })
    said.add(message)
  }

  /** Sends a sheet that the facade will import through Vite's pipeline. */
  async load(id: string): Promise<ModuleMeta> {
    this.#note(withoutQuery(id))
    if (this.#graph) {
      await this.session.ensureCssPlugin(this.context)
      const meta = await this.#graph.load(id)
      for (const file of this.#graph.dependenciesOf(id)) this.#note(file)
      return meta
    }
    const info = await this.context.load({ id })
    if (info.code === null) throw new AlreadyReported()
    return info.meta as ModuleMeta
  }

  /** A sheet's text after the plugins that come before Vite's compile. */
  sourceOf(path: string): Promise<PluginSource> {
    return ensure(this.#sources, path, () => sourceAfterPlugins(path, this))
  }

  /** Keeps a CSS Module's styles in a build, although the facade uses none of its names. */
  keepStyles(id: string): void {
    if (!this.#graph) keepStyles(id, this.context)
  }

  /** Notes a file that was read outside Vite's pipeline. */
  watch(path: string): void {
    const file = normalizePath(path)
    // Tailwind asks for its glob patterns to be watched too.
    if (isVirtual(file) || (file.includes('*') && !fs.existsSync(file))) return
    this.#note(file)
    // In dev, `addWatchFile` makes a file an import, and frameworks would put it on the page.
    // Vitest has no page, and finds the tests to run again by imports.
    const isInGraph = this.#graph !== undefined && !this.session.isVitest
    if (!this.isForTypes && !isInGraph) this.context.addWatchFile(file)
  }

  #note(file: string): void {
    this.files.add(file)
    if (!isVirtual(file)) this.session.watchFile(file)
  }
}
