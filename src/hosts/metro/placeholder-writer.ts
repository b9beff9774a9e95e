import path from 'node:path'
import { normalizePath } from 'vite'
import { SessionTypes } from '../../vite/types/session-types.js'
import { isSourceFile } from '../../types/sources/source-files.js'
import { moduleCode } from '../../core/emit/module-code.js'
import { writeIfChanged } from '../../core/emit/write-file.js'
import { describeError } from '../../core/problems/describe-error.js'
import { isExportable } from '../../core/request/languages.js'
import { withoutQuery } from '../../core/request/parse-request.js'
import type { HeadlessProject } from '../headless/project.js'
import type { SetUp } from '../headless/set-up.js'
import { EditWatcher } from '../headless/edit-watcher.js'
import { openMetroProject } from '../headless/open-project.js'
import { failureText } from './placeholder-text.js'

interface PlaceholderRequest {
  /** The placeholder. */
  file: string
  specifier: string
  importer: string
}

interface Outcome {
  files: Set<string>
  hasFailed: boolean
}

/** Lets an editor finish saving, and Metro name the rest of its imports. */
const SETTLE_MS = 20

/**
 * Fills placeholders, and fills them again after an edit. Vite runs only while there is work, and the
 * watchers do not hold the process, so that a build ends by itself.
 */
export class PlaceholderWriter {
  readonly #setUp: SetUp
  readonly #outcomes = new Map<PlaceholderRequest, Outcome>()
  readonly #due = new Set<PlaceholderRequest>()
  readonly #said = new Set<string>()
  #isRunning = false

  constructor(setUp: SetUp) {
    this.#setUp = setUp
  }

  add(request: PlaceholderRequest): void {
    this.#due.add(request)
    if (this.#isRunning) return
    this.#isRunning = true
    setTimeout(() => void this.#run(), SETTLE_MS)
  }

  readonly #warn = (message: string): void => {
    if (!this.#said.has(message)) console.warn(message)
    this.#said.add(message)
  }

  readonly #edits = new EditWatcher((edited) => this.#onEdit(edited), this.#warn)

  /** Each batch gets a new server, which has nothing in its cache from before an edit. */
  async #run(): Promise<void> {
    while (this.#due.size > 0) {
      const batch = [...this.#due]
      this.#due.clear()
      const startedAt = Date.now()
      const hadMode = 'NODE_ENV' in process.env
      // React Native's and Expo's commands set this for a release bundle.
      const config = process.env.NODE_ENV === 'production' ? { mode: 'production' } : {}
      const opening = openMetroProject(this.#setUp, { config, watch: false, warn: this.#warn })
      await Promise.all(batch.map((request) => this.#fill(request, opening)))
      const read = [...this.#outcomes.values()].flatMap(({ files }) => [...files])
      this.#edits.watch(new Set(read), startedAt)
      const project = await opening.catch(() => undefined)
      if (project?.session.options.native.classNames && !this.#setUp.options)
        this.#warn('In Metro, "native.classNames" applies only if withStyleExports is given it.')
      if (project?.session.options.dts) await this.#writeTypes(project)
      // The next edit must not wait for this: sass-embedded's process does not always exit.
      project?.server.close().catch((error: unknown) => this.#warn(describeError(error)))
      // Vite sets it, and Babel would read it.
      if (!hadMode) delete process.env.NODE_ENV
    }
    this.#isRunning = false
  }

  async #fill(request: PlaceholderRequest, opening: Promise<HeadlessProject>): Promise<void> {
    const { specifier, importer } = request
    const sheet = path.resolve(path.dirname(importer), withoutQuery(specifier))
    const files = new Set([normalizePath(sheet)])
    let text: string
    let hasFailed = false
    try {
      const project = await opening
      for (const file of project.server.config.configFileDependencies) files.add(file)
      const id = await project.resolve(specifier, normalizePath(importer))
      if (!id) throw new Error(`Cannot find ${withoutQuery(specifier)}, which ${importer} imports.`)
      const module = await project.evaluate(id).finally(() => {
        for (const file of project.filesOf(id)) files.add(file)
      })
      text = moduleCode(module)
    } catch (error) {
      const { loc } = error as { loc?: { file?: string; line: number; column: number } }
      text = failureText({ message: describeError(error), filename: loc?.file, loc })
      hasFailed = true
      // A compile that fails does not tell all that it needs.
      for (const file of this.#outcomes.get(request)?.files ?? []) files.add(file)
    }
    this.#outcomes.set(request, { files, hasFailed })
    await writeIfChanged(request.file, text)
  }

  #writeTypes({ session, context }: HeadlessProject): Promise<void> {
    const onError = (error: unknown): void =>
      this.#warn(`Types not updated. ${describeError(error)}`)
    return new SessionTypes(session).update(context, { warn: this.#warn, onError }).catch(onError)
  }

  /** `edited` is a file or a folder. */
  #onEdit(edited: string): void {
    // Vite writes a source file to load its config.
    const isSource = isSourceFile(edited) && !edited.includes('.timestamp-')
    // Tailwind reads the sources, so a new one may hold a class.
    const isAffected = (file: string): boolean =>
      file.startsWith(`${edited}/`) || (isSource && isSourceFile(file))
    for (const [request, { files, hasFailed }] of this.#outcomes) {
      if (files.has(edited) || (hasFailed && isExportable(edited)) || [...files].some(isAffected)) {
        this.add(request)
      }
    }
  }
}
