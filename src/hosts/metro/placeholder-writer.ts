import { normalizePath } from 'vite'
import { moduleCode } from '../../core/emit/module-code.js'
import { writeIfChanged } from '../../core/emit/write-file.js'
import { describeError } from '../../core/problems/describe-error.js'
import { SessionTypes } from '../../vite/types/session-types.js'
import { openProject } from '../headless/open-project.js'
import type { HeadlessProject } from '../headless/project.js'
import type { SetUp } from '../headless/set-up.js'
import { SheetLoader } from '../headless/sheet-loader.js'
import { warnOnce } from '../headless/warn-once.js'
import { failureText } from './placeholder-text.js'

interface PlaceholderRequest {
  /** The placeholder that Metro was given for this import. */
  file: string
  specifier: string
  importer: string
}

function textOfFailure(error: unknown): string {
  const { loc } = error as { loc?: { file?: string; line: number; column: number } }
  return failureText({ message: describeError(error), filename: loc?.file, loc })
}

/** Writes each import's module into its placeholder, and again after an edit. */
export class PlaceholderWriter {
  readonly #setUp: SetUp
  readonly #requests: PlaceholderRequest[] = []
  readonly #warn = warnOnce((message) => console.warn(message))
  readonly #loader: SheetLoader<string>
  readonly #schedule: () => void

  constructor(setUp: SetUp) {
    // React Native's and Expo's commands set this for a release bundle.
    const config = process.env.NODE_ENV === 'production' ? { mode: 'production' } : {}
    this.#setUp = setUp
    this.#loader = new SheetLoader({
      root: setUp.root,
      open: () => openProject(setUp, { config, watch: false, warn: this.#warn }),
      render: async (project, id) => moduleCode(await project.evaluate(id)),
    })
    this.#schedule = this.#loader.keepFresh(() => this.#writeAll(), this.#warn)
  }

  add(request: PlaceholderRequest): void {
    this.#requests.push(request)
    this.#schedule()
  }

  async #writeAll(): Promise<void> {
    const write = async ({ file, specifier, importer }: PlaceholderRequest): Promise<unknown> =>
      writeIfChanged(
        file,
        await this.#loader.load(specifier, normalizePath(importer)).catch(textOfFailure),
      )
    await Promise.all(this.#requests.map(write))
    // If Vite does not open, each placeholder says why.
    await this.#loader.project.use(({ project }) => this.#afterSheets(project)).catch(() => {})
  }

  async #afterSheets({ session, context }: HeadlessProject): Promise<void> {
    const { native, dts } = session.options
    if (native.classNames && !this.#setUp.options) {
      this.#warn('In Metro, "native.classNames" applies only if withStyleExports is given it.')
    }
    if (!dts) return
    const onError = (error: unknown): void =>
      this.#warn(`Types not updated. ${describeError(error)}`)
    await new SessionTypes(session).update(context, { warn: this.#warn, onError }).catch(onError)
  }
}
