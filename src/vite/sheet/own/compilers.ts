import { createServer, preprocessCSS } from 'vite'
import type { CSSOptions, PreprocessCSSResult, ResolvedConfig, ViteDevServer } from 'vite'
import { ensure } from '../../../core/data/plain-data.js'
import { explainCompileError } from '../../errors/compile-error.js'
import { changeOptions, QUIET } from '../../../readers/variables/preprocessor-options.js'
import { withoutSockets } from '../../no-sockets.js'

type Resolver = ReturnType<ResolvedConfig['createResolver']>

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
  readonly #turns = new Map<string, Promise<unknown>>()
  #servers = new Map<Profile, Promise<ViteDevServer>>()
  #resolveFile: Resolver | undefined
  #resolveSheet: Resolver | undefined

  constructor(config: ResolvedConfig) {
    this.#config = config
  }

  /** Finds the file behind a `url()` or a `src`. */
  resolveFile(specifier: string, importer: string): Promise<string | undefined> {
    const settings = { preferRelative: true, tryIndex: false, extensions: [] }
    return (this.#resolveFile ??= this.#config.createResolver(settings))(specifier, importer)
  }

  /** Finds the file behind an import in a stylesheet. */
  resolveSheet(specifier: string, importer: string): Promise<string | undefined> {
    this.#resolveSheet ??= this.#config.createResolver({
      extensions: ['.css', '.scss', '.sass', '.less', '.styl'],
      mainFields: ['sass', 'less', 'style'],
      conditions: ['sass', 'less', 'style'],
      tryPrefix: '_',
      preferRelative: true,
    })
    return this.#resolveSheet(specifier, importer)
  }

  /** Tasks for one sheet take turns, because what they leave for each other is kept by its id. */
  inTurn<Result>(id: string, task: () => Promise<Result>): Promise<Result> {
    const turn = Promise.resolve(this.#turns.get(id)).then(task, task)
    this.#turns.set(id, turn)
    return turn
  }

  /** Call it in the sheet's turn. `sheet` is the user's own, where `input` only stands in for it. */
  async compile(
    profile: Profile,
    input: { id: string; source: string },
    sheet = input,
  ): Promise<PreprocessCSSResult & { config: ResolvedConfig }> {
    const { config } = await ensure(this.#servers, profile, () => this.#start(profile))
    try {
      return { ...(await preprocessCSS(input.source, input.id, config)), config }
    } catch (error) {
      throw await explainCompileError(error, sheet, this.#config)
    }
  }

  /** A later compile starts anew, as the next environment or watch run may need. */
  async close(): Promise<void> {
    await Promise.allSettled(this.#turns.values())
    const servers = [...this.#servers.values()]
    this.#servers = new Map()
    this.#turns.clear()
    await Promise.allSettled(servers.map(async (server) => (await server).close()))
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
      plugins: [
        {
          name: 'style-exports:resolve-as-the-project',
          // Vite's compilers resolve through this alone, so they get all that the project has set.
          configResolved(config) {
            const { createResolver } = project
            Object.assign(config, { createResolver: createResolver.bind(project) })
          },
        },
      ],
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
