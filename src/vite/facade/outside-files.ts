import fs from 'node:fs'
import path from 'node:path'
import { setTimeout as pause } from 'node:timers/promises'
import { normalizePath } from 'vite'
import type { ViteDevServer } from 'vite'
import { stampOf } from '../../core/data/file-stamp.js'
import { announceFile } from '../internals/watcher-events.js'

const POLL_MS = 300
/** Time for the watcher to report an edit by itself. */
const GRACE_MS = 100
const MAX_ADD_MS = 5000

/**
 * Keeps the dev server's watcher on files outside the root. It forgets such a file for good once the
 * file or its folder is deleted or replaced, as a package's `dist` is in each build. So these files
 * are also polled, and one whose change the watcher did not report is added to it again.
 */
export class OutsideFiles {
  readonly #server: ViteDevServer
  /** Each file's stamp when the watcher last reported it. */
  readonly #reported = new Map<string, string | undefined>()
  readonly #stops: Array<() => void> = []

  constructor(server: ViteDevServer) {
    this.#server = server
    server.watcher.on('all', (_event, name) => {
      const file = normalizePath(name)
      if (this.#reported.has(file)) this.#reported.set(file, stampOf(file))
    })
  }

  add(file: string): void {
    const { config, watcher } = this.#server
    if (file.startsWith(`${config.root}/`) || this.#reported.has(file)) return
    this.#reported.set(file, stampOf(file))
    watcher.add(file)
    if (config.server.watch === null || file.includes('/node_modules/')) return
    const listener = (): void => void this.#onChange(file)
    fs.watchFile(file, { interval: POLL_MS, persistent: false }, listener)
    this.#stops.push(() => fs.unwatchFile(file, listener))
  }

  close(): void {
    for (const stop of this.#stops.splice(0)) stop()
    this.#reported.clear()
  }

  async #onChange(file: string): Promise<void> {
    const { config, watcher } = this.#server
    await pause(GRACE_MS)
    const stamp = stampOf(file)
    if (!stamp || !this.#reported.has(file) || stamp === this.#reported.get(file)) return
    watcher.unwatch(file).add(file)
    // Adding takes a moment, and has no effect on a file that `server.watch.ignored` names.
    for (let waited = 0; waited < MAX_ADD_MS && this.#reported.has(file); waited += GRACE_MS) {
      await pause(GRACE_MS, undefined, { ref: false })
      if (!watcher.getWatched()[path.resolve(file, '..')]?.includes(path.basename(file))) continue
      return announceFile(path.resolve(file), watcher, config.logger)
    }
  }
}
