import fs from 'node:fs'
import path from 'node:path'
import { describeError } from '../../core/problems/describe-error.js'

/** A file's time comes from a coarser clock than `Date.now()`. */
const CLOCK_LAG_MS = 10

function nearestFolderOf(file: string): string {
  const folder = path.dirname(file)
  return folder === file || fs.existsSync(folder) ? folder : nearestFolderOf(folder)
}

export function wasEditedSince(file: string, since: number): boolean {
  try {
    const { ctimeMs } = fs.statSync(file)
    return since - CLOCK_LAG_MS <= ctimeMs && ctimeMs <= Date.now() + CLOCK_LAG_MS
  } catch {
    return false
  }
}

/**
 * Tells of edits without holding the process. It watches folders, since editors save by putting a
 * new file in the old one's place. So it also tells of other files there, and of a folder itself.
 */
export class EditWatcher {
  readonly #onEdit: (path: string) => void
  readonly #warn: (message: string) => void
  #watchers: fs.FSWatcher[] = []

  constructor(onEdit: (path: string) => void, warn: (message: string) => void) {
    this.#onEdit = onEdit
    this.#warn = warn
  }

  /** Starts anew each time, because a watcher dies in silence when git replaces its folder. */
  watch(files: ReadonlySet<string>, readSince: number): void {
    const previous = this.#watchers
    const folders = new Set([...files].map(nearestFolderOf))
    this.#watchers = [...folders].flatMap((folder) => this.#open(folder) ?? [])
    for (const watcher of previous) watcher.close()
    // Only a compile tells what it read, so nothing may have watched a file until now.
    for (const file of files) if (wasEditedSince(file, readSince)) this.#onEdit(file)
  }

  #open(folder: string): fs.FSWatcher | undefined {
    const onEvent = (_: string, name: string | null): void => {
      if (name) this.#onEdit(path.posix.join(folder, name))
      if (!name || name === path.basename(folder)) this.#onEdit(folder)
    }
    try {
      return fs.watch(folder, { persistent: false }, onEvent).on('error', () => onEvent('', null))
    } catch (error) {
      if (!fs.existsSync(folder)) this.#onEdit(folder)
      else this.#warn(`Restart Metro to see edits in ${folder}. ${describeError(error)}`)
      return undefined
    }
  }
}
