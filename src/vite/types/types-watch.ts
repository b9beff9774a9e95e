import path from 'node:path'
import { isComponent, isExportable } from '../../core/request/languages.js'
import type { ProjectTypes } from '../../types/project-types.js'
import type { ProjectScanner } from '../../types/sources/scan-project.js'
import { isSourceFile } from '../../types/sources/source-files.js'
import type { TypesWriter } from '../../types/types-writer.js'
import type { Session } from '../session.js'

/** They tell which files are sources, where an import leads, or what a declaration is named. */
const SETTINGS = /^(?:\.gitignore|package\.json|[jt]sconfig\b.*\.json|.*[.-]lock\b.*)$/

/** Two programs that write different types to one file would restore it in turns without end. */
const MAX_RESTORES = 8
/** After so long with no change, the count starts anew. */
const QUIET_MS = 10_000

/** Tells, while a dev server or `types --watch` runs, whether an edit calls for new types. */
export class TypesWatch {
  readonly #session: Session
  readonly #scanner: ProjectScanner
  readonly #writer: TypesWriter
  readonly #watched = new Set<string>()
  /** How often and when each generated file was last found changed, since the last edit to a source. */
  readonly #touched = new Map<string, { count: number; time: number }>()
  #covered = new Set<string>()
  #isComplete = true
  #warn: ((message: string) => void) | undefined

  constructor(session: Session, scanner: ProjectScanner, writer: TypesWriter) {
    this.#session = session
    this.#scanner = scanner
    this.#writer = writer
  }

  /** `covered` holds each facade that got types, with its importer. */
  noteRun(covered: Set<string>, isComplete: boolean): void {
    this.#covered = covered
    this.#isComplete = isComplete
    // Vite watches only the files of a linked package that it has served.
    for (const folder of this.#scanner.linkedPackages) this.#add(folder)
  }

  watchOutput({ file, folder }: ProjectTypes, warn: (message: string) => void): void {
    this.#warn = warn
    for (const output of folder ? [file, folder.path] : [file]) this.#add(output)
  }

  hasTyped(facade: string, importer: string): boolean {
    return this.#covered.has(`${facade} ${importer}`)
  }

  /** For a file that no sheet was read from. The work does not grow with the number of sheets. */
  isOutdatedBy(event: string, file: string): boolean {
    // The watcher forgets a path once it is deleted.
    if (event.startsWith('unlink')) this.#watched.delete(path.resolve(file))
    if (this.#writer.wasTouched(file)) return this.#mayRestore(file)
    // What was missing may have come in a place that nothing watches.
    const hasNewImports = isSourceFile(file) && (this.#scanner.rescan(file) || !this.#isComplete)
    const isSheet = isExportable(file) && (event !== 'change' || !isComponent(file))
    const isOutdated = hasNewImports || isSheet || SETTINGS.test(path.basename(file))
    if (isOutdated) this.#touched.clear()
    return isOutdated
  }

  #mayRestore(file: string): boolean {
    const time = performance.now()
    const last = this.#touched.get(file)
    const count = last && time - last.time < QUIET_MS ? last.count + 1 : 1
    this.#touched.set(file, { count, time })
    if (count <= MAX_RESTORES) return true
    this.#warn?.(
      `Another program keeps changing ${file}, so it is left as it is. ` +
        'Give each the same options, or its own path in the option "dts".',
    )
    return false
  }

  #add(name: string): void {
    const target = path.resolve(name)
    if (!this.#watched.has(target)) this.#session.server?.watcher.add(target)
    this.#watched.add(target)
  }
}
