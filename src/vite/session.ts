import type { CSSOptions, Plugin, ResolvedConfig, ViteDevServer } from 'vite'
import type { ResolvedOptions } from '../core/options/resolve.js'
import { ensure } from '../core/data/plain-data.js'
import { Compilers } from './sheet/own/compilers.js'
import { DevGraph } from './facade/dev-graph.js'
import type { HookContext } from './hook-context.js'
import { Readings } from './facade/readings.js'
import { PLUGIN_NAME, VITEST_BLANKING } from './internals/plugin-names.js'
import type { KeptRules } from './sheet/postcss/copy-tree.js'
import { InlinePostcss } from './internals/inline-postcss.js'
import { configNamesAround } from './sheet/postcss/project-config.js'

export const keptRulesOf = ({ extractors }: ResolvedOptions): KeptRules =>
  extractors.length > 0 ? 'whole' : 'exports'

/** What the user's config said, and the resolved one may no longer say. */
export interface Configured {
  /** A plugin that does CSS Modules by itself turns Vite's off afterwards. */
  cssModules?: CSSOptions['modules']
  usesLightningCss?: boolean
  /** A build's resolved config does not list it. */
  tailwindInDev?: Plugin
  /** A plugin of the user's gets sheets between Vite's compile and our cut. */
  mayChangeCompiledCss?: boolean
}

/** The state of one dev server or build. */
export class Session {
  readonly config: ResolvedConfig
  readonly options: ResolvedOptions
  readonly compilers: Compilers
  readonly keptRules: KeptRules
  readonly isVitest: boolean
  readonly isListedTwice: boolean
  readonly postcss: InlinePostcss | undefined
  readonly graphs = new Map<string, DevGraph>()
  /** From any environment, kept only where types are written. */
  readonly readings = new Readings()
  /** For each facade that was resolved, the modules that import it. Kept for the same end. */
  readonly imports = new Map<string, Set<string>>()
  /** Set while types follow edits, for what changes them and is no edit. */
  onNews: (() => void) | undefined
  server: ViteDevServer | undefined
  configured: Configured = {}
  /** The command line turns this off, because it decides by itself what to write. */
  keepsTypes: boolean
  readonly #watched = new Set<string>()

  constructor(config: ResolvedConfig, options: ResolvedOptions) {
    this.config = config
    this.options = options
    this.compilers = new Compilers(config)
    this.keptRules = keptRulesOf(options)
    this.isVitest =
      config.command === 'serve' && config.plugins.some(({ name }) => name === VITEST_BLANKING)
    this.isListedTwice = config.plugins.filter(({ name }) => name === PLUGIN_NAME).length > 1
    this.postcss = InlinePostcss.of(config)
    this.keepsTypes = Boolean(options.dts) && !this.isVitest
  }

  /** A set-up that has no slot may hold some. */
  get hasPostcssPlugins(): boolean {
    const { css, root } = this.config
    if (css.transformer === 'lightningcss') return false
    if (this.postcss) return this.postcss.hasPlugins
    return typeof css.postcss === 'object' || configNamesAround(css.postcss ?? root).length > 0
  }

  /**
   * Whether the cut and the observer pass by plain CSS with no block, which saves a build that exports
   * nothing a tenth. Not where only they would see a plugin's changes, or must replace an edit's.
   */
  get skipsPlainCss(): boolean {
    const { command, build } = this.config
    return command === 'build' && !build.watch && this.configured.mayChangeCompiledCss === false
  }

  /** The dev server's module graph for an environment; `undefined` where a bundler runs. */
  graph(name: string): DevGraph | undefined {
    const { server } = this
    if (!server || server.environments?.[name]?.config.isBundled) return undefined
    return ensure(this.graphs, name, () => new DevGraph(server, name))
  }

  /** Vite 5 has no environments, only a flag. */
  graphOf(context: Pick<HookContext, 'environment'>, ssr?: boolean): DevGraph | undefined {
    return this.graph(context.environment?.name ?? (ssr ? 'ssr' : 'client'))
  }

  noteImport(facade: string, importer: string): void {
    if (!this.keepsTypes || this.imports.get(facade)?.has(importer)) return
    ensure(this.imports, facade, () => new Set()).add(importer)
    this.onNews?.()
  }

  /** Drops what an edit to a file outdates. Returns whether a reading was among that. */
  forget(file: string): boolean {
    for (const importers of this.imports.values()) importers.delete(file)
    const outdated = this.readings.using(file)
    for (const id of outdated) this.readings.delete(id)
    return outdated.length > 0
  }

  /** The dev server watches its root by itself. */
  watchFile(file: string): void {
    if (file.startsWith(`${this.config.root}/`) || this.#watched.has(file)) return
    this.#watched.add(file)
    this.server?.watcher.add(file)
  }
}

/** Frameworks hand one plugin instance to several servers and builds. Each gets its own state. */
export class Sessions {
  readonly options: ResolvedOptions
  /** Set for a listing that Metro adds, which may meet another in the project's Vite config. */
  rank: 'overrides' | 'stands in' | undefined
  readonly #byConfig = new WeakMap<ResolvedConfig, Session>()
  #latest: Session | undefined

  constructor(options: ResolvedOptions) {
    this.options = options
  }

  /** Those of each listing of the plugin in a config. The first is the one that counts. */
  static listedIn(config: ResolvedConfig): Sessions[] {
    const listed = config.plugins
      .filter(({ name }) => name === PLUGIN_NAME)
      .map(({ api }): Sessions => api)
    return [...listed.filter(({ rank }) => rank === 'overrides'), ...listed]
  }

  /** Where the plugin is listed twice, both listings get the session of the first. */
  open(config: ResolvedConfig): Session {
    const [first = this] = Sessions.listedIn(config)
    const create = (): Session =>
      first === this ? new Session(config, this.options) : first.open(config)
    return (this.#latest = ensure(this.#byConfig, config, create))
  }

  of({ environment }: Pick<HookContext, 'environment'>): Session {
    const config = environment?.getTopLevelConfig()
    const session = (config && this.#byConfig.get(config)) ?? this.#latest
    if (!session) throw new Error('vite-plugin-style-exports runs only as a plugin of Vite.')
    return session
  }
}
