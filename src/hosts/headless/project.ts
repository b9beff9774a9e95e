import { createRequire } from 'node:module'
import path from 'node:path'
import { createLogger, createServer } from 'vite'
import type { InlineConfig, Logger, Plugin, ViteDevServer } from 'vite'
import type { PlainData } from '../../core/data/plain-data.js'
import { isFacade } from '../../core/request/facade-id.js'
import { withoutQuery } from '../../core/request/parse-request.js'
import type { HookContext } from '../../vite/hook-context.js'
import { withoutSockets } from '../../vite/no-sockets.js'
import { Sessions } from '../../vite/session.js'
import type { Session } from '../../vite/session.js'
import { warnOnce } from './warn-once.js'

export interface HeadlessSettings {
  config: InlineConfig
  watch: boolean
  warn(message: string): void
}

/** Errors come as exceptions, so Vite's own log of them would say each twice. */
function warningsOnly(say: (message: string) => void): Logger {
  const warn = warnOnce(say)
  return { ...createLogger('silent'), warn, warnOnce: warn }
}

/** Node would give a CommonJS config as it was when it first loaded it. */
function forgetPostcssConfigs(): void {
  const { cache } = createRequire(import.meta.url)
  for (const file of Object.keys(cache)) {
    if (/[\\/](?:postcss\.config|\.postcssrc)\.c?js$/.test(file)) delete cache[file]
  }
}

/** The project's Vite config and plugins, on a server that never listens. */
export class HeadlessProject {
  readonly server: ViteDevServer
  readonly session: Session
  readonly context: HookContext

  private constructor(server: ViteDevServer, session: Session, context: HookContext) {
    this.server = server
    this.session = session
    this.context = context
  }

  /** `undefined` if our plugin is not among the config's. */
  static async open({
    config,
    watch,
    warn,
  }: HeadlessSettings): Promise<HeadlessProject | undefined> {
    forgetPostcssConfigs()
    let session: Session | undefined
    const contexts: HookContext[] = []
    const quiet = { ...(await withoutSockets()), warmup: {}, preTransformRequests: false }
    const headless: Plugin = {
      name: 'style-exports:headless',
      // Last, so that no plugin turns the pre-bundler, the watcher or a socket back on.
      enforce: 'post',
      config(user) {
        user.optimizeDeps = { noDiscovery: true, include: [] }
        user.experimental = { ...user.experimental, bundledDev: false }
        const ownWatch = user.server?.watch ?? {}
        user.server = { ...user.server, ...quiet, watch: watch ? ownWatch : null }
      },
      configEnvironment(_, options) {
        options.optimizeDeps = { noDiscovery: true, include: [] }
      },
      configResolved(resolved) {
        session = Sessions.listedIn(resolved)[0]?.open(resolved)
        if (session) session.keepsTypes = false
      },
      buildStart() {
        contexts.push(this)
      },
    }
    const server = await createServer({
      ...config,
      // Plugins that read these before our turn, as React's does, warn if they change later.
      server: quiet,
      logLevel: 'silent',
      customLogger: warningsOnly(warn),
      plugins: [...(config.plugins ?? []), headless],
    })
    const [context] = contexts
    if (session && context) return new HeadlessProject(server, session, context)
    await server.close()
    return undefined
  }

  /** The id of the facade behind an import. */
  async resolve(specifier: string, importer?: string): Promise<string> {
    let id: string | undefined
    for await (const from of importer ? [importer] : this.#likelyImporters()) {
      if ((id = await this.session.graph('ssr')?.resolve(specifier, from))) break
    }
    if (id && isFacade(id, this.session.config.root)) return id
    const name = withoutQuery(specifier)
    if (id) throw new Error(`${name} is not a stylesheet or a Vue or Svelte component.`)
    const from = path.relative('', importer ? path.dirname(importer) : this.session.config.root)
    throw new Error(`Cannot find ${name} from ${from || 'the current folder'}. Check the path.`)
  }

  /** A tsconfig's `paths` apply only to the files that it includes, so this tries one of each folder. */
  async *#likelyImporters(): AsyncGenerator<string> {
    const { root, build } = this.session.config
    yield path.join(root, 'index.html')
    const { listSources } = await import('../../types/sources/list-sources.js')
    const sources = await listSources(root, [build.outDir])
    yield* new Map(sources.map((file) => [path.dirname(file) + path.extname(file), file])).values()
  }

  /** The files that the last reading for a facade depended on, also if it failed. */
  filesOf(id: string): Iterable<string> {
    return this.session.graph('ssr')?.facades.get(id)?.files ?? []
  }

  /** What a facade exports, with each `url()` in its form for dev. */
  async evaluate(id: string): Promise<{ data: PlainData; extras: PlainData }> {
    const { default: data, ...extras } = (await this.server.ssrLoadModule(id)) as PlainData
    return { data: data as PlainData, extras }
  }
}
