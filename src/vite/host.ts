import type { Node } from 'postcss'
import { normalizePath } from 'vite'
import { ensure } from '../shape/plain-data.js'
import type { Warn } from '../problems/sheet-error.js'
import { isExportable } from '../request/languages.js'
import { withoutQuery } from '../request/parse-request.js'
import type { Captures } from './module-meta.js'
import type { DevGraph } from './dev-graph.js'
import type { HookContext } from './hook-context.js'
import type { Session } from './session.js'

/** A module failed inside Rolldown, which reports that error by itself. */
export class AlreadyReported extends Error {}

/** What a kind of export may ask of Vite while one facade loads, in dev and build alike. */
export class Host {
  readonly session: Session
  readonly context: HookContext
  /** Every file that the result depends on. */
  readonly files = new Set<string>()
  readonly warnings: Array<{ message: string; at: Node | undefined }> = []
  readonly #said = new Map<Node | undefined, Set<string>>()
  readonly #graph: DevGraph | undefined

  constructor(session: Session, context: HookContext, graph: DevGraph | undefined) {
    this.session = session
    this.context = context
    this.#graph = graph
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

  /** Sends a module that the facade will import through Vite's pipeline. */
  async load(id: string): Promise<Captures> {
    this.files.add(withoutQuery(id))
    if (this.#graph) {
      const captures = await this.#graph.load(id)
      for (const file of this.#graph.dependenciesOf(id)) this.files.add(file)
      return captures
    }
    if (this.mustWatchAll) this.watch(withoutQuery(id))
    const info = await this.context.load({ id })
    if (info.code === null) throw new AlreadyReported()
    return info.meta as Captures
  }

  /** Like `load`, for a module that nothing will import. */
  peek(id: string): Promise<Captures> {
    // A module without importers would reload the page on each edit.
    if (this.#graph) this.context.addWatchFile(id)
    return this.load(id)
  }

  /** Vite lets a bundler drop a CSS Module, styles and all, when none of its names is used. */
  keepStyles(id: string): void {
    const info = this.#graph ? null : this.context.getModuleInfo(id)
    if (info) Object.assign(info, { moduleSideEffects: 'no-treeshake' })
  }

  /** Notes a file that was read outside Vite's pipeline. */
  watch(path: string): void {
    const file = normalizePath(path)
    if (file.startsWith('\0')) return
    this.files.add(file)
    // In dev a watched file counts as an import, and a script among them would close a circle.
    if (!this.#graph || isExportable(file)) this.context.addWatchFile(file)
  }
}
