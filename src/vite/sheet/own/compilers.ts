import { createServer, preprocessCSS } from 'vite'
import type { CSSOptions, PreprocessCSSResult, ResolvedConfig, ViteDevServer } from 'vite'
import { ensure } from '../../../core/data/plain-data.js'
import { changeOptions, QUIET } from '../../../readers/variables/preprocessor-options.js'
import { explainCompileError } from '../../errors/compile-error.js'
import { HelperResolver } from '../../internals/helper-resolver.js'
import { withoutSockets } from '../../no-sockets.js'
import { resolverFor } from '../../resolver.js'
import type { Resolver } from '../../resolver.js'

/** How one of our own compiles differs from the project's: the `css` options to lay over them. */
export type Profile = (config: ResolvedConfig) => Promise<CSSOptions>

/** The preprocessor alone, for a sheet that Vite compiles too. */
export const preprocessing: Profile = async (config) => ({
  preprocessorOptions: changeOptions(config, () => QUIET),
})

/**
 * Compiles with Vite's own `preprocessCSS` under other `css` options.
 *
 * Each profile gets a server that listens to nothing and has none of the project's plugins. A plain
 * copy of the config would not do: Vite gives those one process-wide compiler, which keeps the
 * first project's aliases and never stops sass-embedded.
 */
export class Compilers {
  readonly #config: ResolvedConfig
  readonly #helperResolver: HelperResolver
  readonly #turns = new Map<string, Promise<unknown>>()
  #servers = new Map<Profile, Promise<ViteDevServer>>()
  #resolveFile: Resolver | undefined
  #resolveSheet: Resolver | undefined

  constructor(config: ResolvedConfig) {
    this.#config = config
    this.#helperResolver = new HelperResolver(config)
  }

  /** Finds the file behind a `url()` or a `src`. */
  resolveFile(specifier: string, importer: string): Promise<string | undefined> {
    const settings = { preferRelative: true, tryIndex: false, extensions: [] }
    return (this.#resolveFile ??= resolverFor(this.#config, settings))(specifier, importer)
  }

  /** Finds the file behind an import in a stylesheet. */
  resolveSheet(specifier: string, importer: string): Promise<string | undefined> {
    this.#resolveSheet ??= resolverFor(this.#config, {
      extensions: ['.css', '.scss', '.sass', '.less', '.styl'],
      mainFields: ['sass', 'less', 'style'],
      conditions: ['sass', 'less', 'style'],
      tryPrefix: '_',
      preferRelative: true,
    })
    return this.#resolveSheet(specifier, importer)
  }

  /** Runs the compiles of one sheet one at a time. Their results are kept under the sheet's id. */
  inTurn<Result>(id: string, task: () => Promise<Result>): Promise<Result> {
    const turn = Promise.resolve(this.#turns.get(id)).then(task, task)
    this.#turns.set(id, turn)
    return turn
  }

  /** Call it inside `inTurn`. Where `input` is a wrapper of ours, `sheet` is the one to blame. */
  async compile(
    profile: Profile,
    input: { id: string; source: string },
    sheet = input,
  ): Promise<PreprocessCSSResult & { config: ResolvedConfig }> {
    const config = await this.#configOf(profile)
    try {
      return { ...(await preprocessCSS(input.source, input.id, config)), config }
    } catch (error) {
      // The probe needs a server that runs PostCSS, and none of the project's plugins for it.
      await this.#helperResolver.check(await this.#configOf(preprocessing))
      throw await explainCompileError(error, sheet, this.#config)
    }
  }

  /** Stops the servers. The next environment or watch run may compile again, which starts new ones. */
  async close(): Promise<void> {
    await Promise.allSettled(this.#turns.values())
    const servers = [...this.#servers.values()]
    this.#servers = new Map()
    this.#turns.clear()
    await Promise.allSettled(servers.map(async (server) => (await server).close()))
  }

  async #configOf(profile: Profile): Promise<ResolvedConfig> {
    return (await ensure(this.#servers, profile, () => this.#start(profile))).config
  }

  async #start(profile: Profile): Promise<ViteDevServer> {
    const project = this.#config
    const { root, mode, envDir, publicDir, cacheDir, resolve, css } = project
    return createServer({
      configFile: false,
      logLevel: 'silent',
      root,
      mode,
      envDir,
      cacheDir,
      publicDir: publicDir || false,
      // Vite 5 reads the aliases by itself when it rebases a `url()`.
      resolve: { alias: resolve.alias },
      plugins: [this.#helperResolver.plugin],
      optimizeDeps: { noDiscovery: true, include: [] },
      server: { ...(await withoutSockets()), watch: null },
      css: {
        preprocessorOptions: css.preprocessorOptions,
        preprocessorMaxWorkers: 0,
        transformer: 'postcss',
        modules: false,
        postcss: { plugins: [] },
        ...(await profile(project)),
      },
    })
  }
}
