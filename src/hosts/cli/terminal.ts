import { Console } from 'node:console'
import { describeError } from '../../core/problems/describe-error.js'

const PROGRESS_AFTER_MS = 700
const ERASE_LINE = '\r\x1B[K'

/** Data goes to standard output, and all else to standard error. */
export class Terminal {
  readonly #started = performance.now()
  #timer: NodeJS.Timeout | undefined
  #status = ''
  #isDrawn = false

  constructor() {
    // The project's config and plugins may log, and that must not end up in the data.
    const { log, info, debug } = new Console(process.stderr)
    Object.assign(console, { log, info, debug })
    // A reader such as `head` may leave early.
    process.stdout.on('error', (error: NodeJS.ErrnoException) => {
      if (error.code !== 'EPIPE') throw error
    })
  }

  output(text: string): void {
    this.stopProgress()
    process.stdout.write(text)
  }

  say(message: string): void {
    this.#erase()
    process.stderr.write(`${message}\n`)
  }

  fail(error: unknown): void {
    this.say(`error: ${describeError(error)}`)
  }

  /** Shown only on a terminal, and only once the command has taken a while. */
  progress(status: string): void {
    if (!process.stderr.isTTY) return
    this.#status = status
    this.#timer ??= setInterval(() => this.#draw(), 100).unref()
    this.#draw()
  }

  stopProgress(): void {
    clearInterval(this.#timer)
    this.#timer = undefined
    this.#erase()
  }

  #draw(): void {
    const elapsed = performance.now() - this.#started
    if (elapsed < PROGRESS_AFTER_MS) return
    process.stderr.write(`${ERASE_LINE}${this.#status} (${(elapsed / 1000).toFixed(1)} s)`)
    this.#isDrawn = true
  }

  #erase(): void {
    if (this.#isDrawn) process.stderr.write(ERASE_LINE)
    this.#isDrawn = false
  }
}
