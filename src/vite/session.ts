import type { CSSOptions, Plugin, ResolvedConfig, ViteDevServer } from 'vite'
import { ensure } from '../core/data/plain-data.js'
import type { ResolvedOptions } from '../core/options/resolve.js'
import { DevGraph } from './facade/dev-graph.js'
import { OutsideFiles } from './facade/outside-files.js'
import { Readings } from './facade/readings.js'
import type { HookContext } from './hook-context.js'
import { startCssPlugin } from './internals/css-without-server.js'
import { InlinePostcss } from './internals/inline-postcss.js'
import { PLUGIN_NAME, VITEST_BLANKING, VITEST_BROWSER } from './internals/plugin-names.js'
import { Compilers } from './sheet/own/compilers.js'
import type { KeptRules } from './sheet/postcss/copy-tree.js'
import { configNamesAround } from './sheet/postcss/project-config.js'

export const keptRulesOf = ({ extractors }: ResolvedOptions): KeptRules =>
  extractors.length > 0 ? 'whole' : 'exports'

/** What the user's config said, and the resolved one may no longer say. */
export interface Configured {
  /** A plugin that does CSS Modules by itself turns Vite's off afterwards. */
  cssModules?: CSSOptions['modules']
  usesLightningCss?: boolean
  /** Tailwind's plugin for dev, which a build's resolved config leaves out. */
  tailwindInDev?: Plugin
  /** A plugin of the user's gets sheets between Vite's compile and our removal of blocks. */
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
  /** The readings of every environment. They are kept only where types are written. */
  readonly readings = new Readings()
  /** For each facade that was resolved, the modules that import it. Also kept only for the types. */
  readonly imports = new Map<string, Set<string>>()
  /** Asks for an update of the types when no file was edited, as when the page makes a new import. */
  scheduleTypes: (() => void) | undefined
  /** Set once types are worked out. It knows which edits and imports leave them as they are. */
  typesWatch:
    | {
        isOutdatedBy(event: string, file: string): boolean
        hasTyped(facade: string, importer: string): boolean
      }
    | undefined
  server: ViteDevServer | undefined
  configured: Configured = {}
  /** The command line turns this off, because it decides by itself what to write. */
  keepsTypes: boolean
  #outsideFiles: OutsideFiles | undefined
  #cssPlugin: ReturnType<typeof startCssPlugin> | undefined

  constructor(config: ResolvedConfig, options: ResolvedOptions) {
    this.config = config
    this.options = options
    this.compilers = new Compilers(config)
    this.keptRules = keptRulesOf(options)
    this.isVitest =
      config.command === 'serve' && config.plugins.some(({ name }) => name === VITEST_BLANKING)
    this.isListedTwice = config.plugins.filter(({ name }) => name === PLUGIN_NAME).length > 1
    this.postcss = InlinePostcss.of(config)
    const runsTests = this.isVitest || config.plugins.some(({ name }) => name === VITEST_BROWSER)
    this.keepsTypes = Boolean(options.dts) && !runsTests
  }

  /** Where we leave the search for a config to Vite, any file that may be one counts. */
  get hasPostcssPlugins(): boolean {
    const { css, root } = this.config
    if (css.transformer === 'lightningcss') return false
    if (this.postcss) return this.postcss.hasPlugins
    return typeof css.postcss === 'object' || configNamesAround(css.postcss ?? root).length > 0
  }

  /** A worker's config does not show its own list of plugins, so there we must assume some. */
  get hasLaterPlugins(): boolean {
    return this.config.isWorker || this.configured.mayChangeCompiledCss !== false
  }

  /**
   * Whether our hooks skip plain CSS that has no block, which saves a tenth of a build that exports
   * nothing. In watch mode they must run, to replace what they noted before an edit.
   */
  get skipsPlainCss(): boolean {
    const { command, build } = this.config
    return command === 'build' && !build.watch && !this.hasLaterPlugins
  }

  /** The dev server's module graph for an environment; `undefined` where a bundler runs. */
  graph(name: string): DevGraph | undefined {
    const { server } = this
    if (!server || server.environments?.[name]?.config.isBundled) return undefined
    return ensure(
      this.graphs,
      name,
      () => new DevGraph(server.environments?.[name] ?? { server, name }),
    )
  }

  /** The same for the environment of a hook. Vite 5 has no environments, only the flag `ssr`. */
  graphOf({ environment }: Pick<HookContext, 'environment'>, ssr?: boolean): DevGraph | undefined {
    // `runnerImport` makes an environment with no server.
    if (!this.server && environment?.mode === 'dev') {
      return ensure(this.graphs, environment.name, () => new DevGraph(environment))
    }
    return this.graph(environment?.name ?? (ssr ? 'ssr' : 'client'))
  }

  noteImport(facade: string, importer: string): void {
    if (!this.keepsTypes || this.imports.get(facade)?.has(importer)) return
    ensure(this.imports, facade, () => new Set()).add(importer)
    if (!this.typesWatch?.hasTyped(facade, importer)) this.scheduleTypes?.()
  }

  /** Drops what an edit to a file outdates. Returns whether a reading was among that. */
  forget(file: string): boolean {
    for (const importers of this.imports.values()) importers.delete(file)
    const outdated = this.readings.using(file)
    for (const id of outdated) this.readings.delete(id)
    return outdated.length > 0
  }

  /** Has the dev server report edits to a file, without making it a module. */
  watchFile(file: string): void {
    if (this.server) (this.#outsideFiles ??= new OutsideFiles(this.server)).add(file)
  }

  /** Call it before a sheet is sent through the dev pipeline. */
  async ensureCssPlugin(context: HookContext): Promise<void> {
    if (this.server || context.environment?.name === 'client') return
    await (this.#cssPlugin ??= startCssPlugin(this.config.plugins, context))
  }

  /** Call it when a build or an environment of the dev server ends. */
  async close(): Promise<void> {
    this.#outsideFiles?.close()
    const endCssPlugin = await this.#cssPlugin?.catch(() => undefined)
    await Promise.all([this.compilers.close(), endCssPlugin?.()])
  }
}

/** Frameworks hand one plugin instance to several servers and builds. Each gets its own state. */
export class Sessions {
  readonly options: ResolvedOptions
  /** Set for a listing that we add ourselves: whether it wins over one that the user has made. */
  readonly rank: 'overrides' | 'stands in' | undefined
  readonly #byConfig = new WeakMap<ResolvedConfig, Session>()
  #latest: Session | undefined

  constructor(options: ResolvedOptions, rank?: Sessions['rank']) {
    this.options = options
    this.rank = rank
  }

  /** The `Sessions` of each listing of the plugin in a config. The first is the one that counts. */
  static listedIn(config: ResolvedConfig): Sessions[] {
    const listed = config.plugins
      .filter(({ name }) => name === PLUGIN_NAME)
      .map(({ api }): Sessions => api)
    return [...listed.filter(({ rank }) => rank === 'overrides'), ...listed]
  }

  /** Where the plugin is listed twice, both listings get the session of the first. */
  open(config: ResolvedConfig): Session {
    const listed = Sessions.listedIn(config)
    // Vite 5 gives a worker's plugins a config that lists those of the main build.
    const [first = this] = listed.includes(this) ? listed : []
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
