import { normalizePath } from 'vite'
import type { ViteDevServer } from 'vite'
import { isExportable } from '../../core/request/languages.js'
import type { Session } from '../session.js'
import { isSourceFile } from '../../types/sources/source-files.js'

const SETTLE_MS = 50

/**
 * Runs a task now, and again after each edit that may change what sheets export or who imports
 * them. Runs never overlap. Returns the function that stops that, once the last run has ended.
 */
export function followEdits(
  session: Session,
  { watcher }: ViteDevServer,
  task: () => Promise<void>,
): () => Promise<void> {
  let latest = task()
  let timer: NodeJS.Timeout | undefined
  const schedule = (): void => {
    clearTimeout(timer)
    timer = setTimeout(() => (latest = latest.then(task)), SETTLE_MS)
  }
  const onEdit = (event: string, path: string): void => {
    const file = normalizePath(path)
    const isServed = [...session.graphs.values()].some(({ facades }) => facades.using(file).length)
    const mayMatter =
      session.typesWatch?.isOutdatedBy(event, file) ?? (isSourceFile(file) || isExportable(file))
    if (session.forget(file) || isServed || mayMatter) schedule()
  }
  watcher.on('all', onEdit)
  session.scheduleTypes = schedule
  return async () => {
    watcher.off('all', onEdit)
    session.scheduleTypes = undefined
    clearTimeout(timer)
    await latest
  }
}
