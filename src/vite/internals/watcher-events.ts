import type { FSWatcher, Logger } from 'vite'
import { unsupported } from './unsupported.js'

/** Tells the dev server of a file that its watcher missed. Vite has no call for that. */
export function announceFile(file: string, watcher: FSWatcher, logger: Logger): void {
  // As a new file, it ends failed imports. As a changed one, it drops what Vite has cached.
  const isHeard = [watcher.emit('add', file), watcher.emit('change', file)].every(Boolean)
  watcher.emit('all', 'change', file)
  if (isHeard) return
  const effect = `the page may not get the new ${file} until you restart`
  logger.warnOnce(unsupported('does not listen to the events of "server.watcher"', effect))
}
