import { STAND_IN } from '../../react-native/class-names/module-code.js'
import { classNamesAugmentation } from '../../react-native/class-names/prop-types.js'
import { hideFromTailwind } from '../../types/output/hide-from-tailwind.js'
import { typesSettings } from '../../types/output/types-file.js'
import { nameOf, ProjectTypes } from '../../types/project-types.js'
import type { TypesListener, TypesPlan } from '../../types/project-types.js'
import { rootDirsAdvice } from '../../types/root-dirs.js'
import { writeTypes } from '../../types/write-types.js'
import { messageOf, SheetError } from '../../core/problems/sheet-error.js'
import { isFacade } from '../../core/request/facade-id.js'
import { Reporter } from '../errors/report.js'
import { requestOf } from '../facade/read-facade.js'
import type { HookContext } from '../hook-context.js'
import { isTailwindPlugin } from '../internals/plugin-names.js'
import type { Session } from '../session.js'
import { usesTailwindPostcss } from '../internals/tailwind-as-in-dev.js'
import { scannerFor } from './scanner.js'
import { ViteReader } from './vite-reader.js'

export { isServerClosed } from './vite-reader.js'

/** The types of the project behind one server or build. */
export class SessionTypes {
  readonly project: ProjectTypes
  readonly #session: Session
  readonly #scan: ReturnType<typeof scannerFor>
  #hasWritten = false

  constructor(session: Session) {
    const { options, config } = session
    const { classNames } = options.native
    this.#session = session
    this.#scan = scannerFor(session)
    this.project = new ProjectTypes(
      config.root,
      typesSettings(options.dts, config.root),
      classNames ? classNamesAugmentation(classNames, config.root) : undefined,
    )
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
    const reader = new ViteReader(this.#session, context, project.folder !== undefined)
    const plan = await project
      .plan(await this.#scan(), reader, listener)
      .catch(async (error: unknown) => {
        const reporter = new Reporter(this.#session, project.file)
        throw error instanceof SheetError ? await reporter.explain(error) : error
      })
    this.#warnOfUntyped(reader.covered, listener)
    return plan
  }

  write(plan: TypesPlan, listener: TypesListener): Promise<number> {
    const { config, server } = this.#session
    const { folder } = this.project
    const advice = folder && !this.#hasWritten && rootDirsAdvice(config.root, folder.path)
    if (advice) listener.warn(advice)
    this.#hasWritten = true
    this.hide(listener.warn)
    return writeTypes(this.project, plan, { ...listener, keepsMaps: !server })
  }

  async update(context: HookContext, listener: TypesListener): Promise<void> {
    await this.write(await this.plan(context, listener), listener)
  }

  #warnOfUntyped(covered: Set<string>, { warn }: TypesListener): void {
    const { root } = this.#session.config
    const lines = [...this.#session.imports].flatMap(([id, importers]) =>
      [...importers]
        .filter((importer) => !covered.has(`${id} ${importer}`) && !isFacade(importer, root))
        .filter((importer) => importer !== STAND_IN)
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
