import { SHEET_MODULE_ID } from '../../react-native/class-names/module-code.js'
import { classNamesAugmentation } from '../../react-native/class-names/prop-types.js'
import { BuildCache } from '../../types/output/build-cache.js'
import { hideFromTailwind } from '../../types/output/hide-from-tailwind.js'
import { typesSettings } from '../../types/output/types-file.js'
import { nameOf } from '../../types/paths.js'
import { ProjectTypes } from '../../types/project-types.js'
import type { TypesListener } from '../../types/project-types.js'
import type { ProjectScanner } from '../../types/sources/scan-project.js'
import { setUpAdvice } from '../../types/tsconfig/advice.js'
import type { TypesPlan } from '../../types/types-plan.js'
import { TypesWriter } from '../../types/types-writer.js'
import { messageOf, SheetError } from '../../core/problems/sheet-error.js'
import { isFacade } from '../../core/request/facade-id.js'
import { Reporter } from '../errors/report.js'
import { requestOf } from '../facade/read-facade.js'
import type { HookContext } from '../hook-context.js'
import { isTailwindPlugin } from '../internals/plugin-names.js'
import type { Session } from '../session.js'
import { usesTailwindPostcss } from '../internals/tailwind-as-in-dev.js'
import { createScanner } from './scanner.js'
import { TypesWatch } from './types-watch.js'
import { ViteReader } from './vite-reader.js'

export { isServerClosed } from './vite-reader.js'

/** The types of the project behind one server or build. */
export class SessionTypes {
  readonly project: ProjectTypes
  readonly #session: Session
  readonly #scanner: ProjectScanner
  readonly #writer: TypesWriter
  readonly #watch: TypesWatch
  #cache: BuildCache | undefined
  #advised = new Set<string>()

  constructor(session: Session) {
    const { options, config } = session
    const { classNames } = options.native
    this.#session = session
    this.#scanner = createScanner(session)
    this.project = new ProjectTypes(
      config.root,
      typesSettings(options.dts, config.root),
      classNames ? classNamesAugmentation(classNames, config.root) : undefined,
    )
    this.#writer = new TypesWriter(this.project)
    this.#watch = session.typesWatch = new TypesWatch(session, this.#scanner, this.#writer)
  }

  /** Call it before Tailwind looks for classes. */
  hide(warn?: TypesListener['warn']): void {
    const { options, config, postcss } = this.#session
    if (!config.plugins.some(isTailwindPlugin) && !usesTailwindPostcss(postcss?.setup.plugins))
      return
    try {
      hideFromTailwind(typesSettings(options.dts, config.root))
    } catch (error) {
      warn?.(`Tailwind may take the keys of the types for classes. ${messageOf(error)}`)
    }
  }

  async plan(context: HookContext, listener: TypesListener): Promise<TypesPlan> {
    const { project } = this
    const { config, server } = this.#session
    const reader = new ViteReader(this.#session, context, project.folder !== undefined)
    this.#cache =
      project.folder && !server ? new BuildCache(config.cacheDir, project.folder.path) : undefined
    const plan = await project
      .plan(await this.#scanner.scan(listener.warn), reader, listener, this.#cache)
      .catch(async (error: unknown) => {
        this.#watch.noteRun(new Set(), false)
        const reporter = new Reporter(this.#session, project.file)
        throw error instanceof SheetError ? await reporter.explain(error) : error
      })
    this.#watch.noteRun(reader.covered, plan.isComplete)
    this.#warnOfUntyped(reader.covered, listener)
    return plan
  }

  /** Returns how many declarations in the folder had to change. Throws if it cannot write. */
  async write(plan: TypesPlan, listener: TypesListener): Promise<number> {
    const advice = setUpAdvice(this.project, plan.imports)
    for (const message of advice) if (!this.#advised.has(message)) listener.warn(message)
    this.#advised = new Set(advice)
    this.hide(listener.warn)
    const settings = { ...listener, keepsMaps: !this.#session.server, cache: this.#cache }
    const changes = await this.#writer.write(plan, settings).catch((error: unknown) => {
      this.#watch.noteRun(new Set(), false)
      throw error
    })
    this.#watch.watchOutput(this.project, listener.warn)
    return changes
  }

  async update(context: HookContext, listener: TypesListener): Promise<void> {
    await this.write(await this.plan(context, listener), listener)
  }

  #warnOfUntyped(covered: Set<string>, { warn }: TypesListener): void {
    const { root } = this.#session.config
    const lines = [...this.#session.imports].flatMap(([id, importers]) =>
      [...importers]
        .filter((importer) => !covered.has(`${id} ${importer}`) && !isFacade(importer, root))
        .filter((importer) => importer !== SHEET_MODULE_ID)
        .map((importer) => {
          const sheet = nameOf(requestOf(id, root)?.path ?? id, root)
          return `\n  ${sheet}, in ${nameOf(importer, root)}`
        }),
    )
    if (lines.length === 0) return
    warn(
      'These imports get no exact types, because they are computed or are outside the sources ' +
        `that are searched. For them, reference vite-plugin-style-exports/client.${lines.sort().join('')}`,
    )
  }
}
