import type { ResolvedConfig, ViteDevServer } from 'vite'
import { ensure } from '../shape/plain-data.js'
import type { ResolvedOptions } from '../options/resolve.js'
import { Compilers } from './compile/compilers.js'
import { DevGraph } from './dev-graph.js'
import type { HookContext } from './hook-context.js'

/** The state of one dev server or build. */
export class Session {
  readonly config: ResolvedConfig
  readonly options: ResolvedOptions
  readonly compilers: Compilers
  readonly graphs = new Map<string, DevGraph>()
  server: ViteDevServer | undefined
  /** The command line turns this off, because it decides by itself what to write. */
  keepsTypes = true

  constructor(config: ResolvedConfig, options: ResolvedOptions) {
    this.config = config
    this.options = options
    this.compilers = new Compilers(config)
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
}

/** Frameworks hand one plugin instance to several servers and builds. Each gets its own state. */
export class Sessions {
  readonly options: ResolvedOptions
  readonly #byConfig = new WeakMap<ResolvedConfig, Session>()
  #latest: Session | undefined

  constructor(options: ResolvedOptions) {
    this.options = options
  }

  open(config: ResolvedConfig): Session {
    return (this.#latest = ensure(this.#byConfig, config, () => new Session(config, this.options)))
  }

  of({ environment }: Pick<HookContext, 'environment'>): Session {
    const config = environment?.getTopLevelConfig()
    const session = (config && this.#byConfig.get(config)) ?? this.#latest
    if (!session) throw new Error('vite-plugin-style-exports runs only as a plugin of Vite.')
    return session
  }
}
