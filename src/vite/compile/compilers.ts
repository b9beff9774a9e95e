import { createServer, preprocessCSS } from 'vite'
import type { CSSOptions, PreprocessCSSResult, ResolvedConfig, ViteDevServer } from 'vite'
import { ensure } from '../../shape/plain-data.js'
import { explainCompileError } from './compile-error.js'
import { loadProjectPostcss } from './project-postcss.js'
import type { ProjectPostcss } from './project-postcss.js'

/** How one of our own compiles differs from the project's: the `css` options to lay over them. */
export type Profile = (config: ResolvedConfig, compilers: Compilers) => Promise<CSSOptions>

/**
 * Compiles with Vite's own `preprocessCSS` under other `css` options.
 *
 * Each profile gets a server that listens to nothing and has none of the project's plugins. A plain
 * copy of the config would not do: Vite gives those one process-wide compiler, which keeps the
 * first project's aliases and never stops sass-embedded.
 */
export class Compilers {
  readonly #config: ResolvedConfig
  readonly #running = new Set<Promise<unknown>>()
  #servers = new Map<Profile, Promise<ViteDevServer>>()
  #postcss: Promise<ProjectPostcss> | undefined

  constructor(config: ResolvedConfig) {
    this.#config = config
  }

  projectPostcss(): Promise<ProjectPostcss> {
    return (this.#postcss ??= loadProjectPostcss(this.#config))
  }

  /** `sheet` is the user's own, where `source` only stands in for it. */
  async compile(
    profile: Profile,
    input: { id: string; source: string },
    sheet = input,
  ): Promise<PreprocessCSSResult> {
    const server = ensure(this.#servers, profile, () => this.#start(profile))
    const job = server.then(({ config }) => preprocessCSS(input.source, input.id, config))
    this.#running.add(job)
    try {
      return await job
    } catch (error) {
      throw await explainCompileError(error, sheet, this.#config)
    } finally {
      this.#running.delete(job)
    }
  }

  /** A later compile starts anew, as the next environment or watch run may need. */
  async close(): Promise<void> {
    const servers = [...this.#servers.values()]
    this.#servers = new Map()
    await Promise.allSettled(this.#running)
    await Promise.allSettled(servers.map(async (server) => (await server).close()))
  }

  async #start(profile: Profile): Promise<ViteDevServer> {
    const { root, mode, envDir, publicDir, cacheDir, resolve, css } = this.#config
    return createServer({
      configFile: false,
      logLevel: 'silent',
      root,
      mode,
      envDir,
      cacheDir,
      publicDir: publicDir || false,
      resolve: { ...resolve },
      optimizeDeps: { noDiscovery: true, include: [] },
      server: { middlewareMode: true, hmr: false, ws: false, watch: null },
      css: {
        preprocessorOptions: css.preprocessorOptions,
        preprocessorMaxWorkers: 0,
        transformer: 'postcss',
        modules: false,
        postcss: { plugins: [] },
        ...(await profile(this.#config, this)),
      },
    })
  }
}
