import fs from 'node:fs'
import path from 'node:path'
import { describeError } from '../../core/problems/describe-error.js'
import type { Inputs } from './inputs.js'

/** Lets an editor finish saving. */
const SETTLE_MS = 20

const nearestExisting = (folder: string): string =>
  fs.existsSync(folder) || folder === path.dirname(folder)
    ? folder
    : nearestExisting(path.dirname(folder))

/**
 * Calls `onStale` once, when the inputs are no longer fresh. Gives the function that stops watching.
 * It watches folders, since editors save by replacing a file, and it does not hold the process.
 */
export function watchInputs(
  inputs: Inputs,
  onStale: () => void,
  warn: (message: string) => void,
): () => void {
  let watchers: fs.FSWatcher[] = []
  let timer: NodeJS.Timeout | undefined
  const schedule = (): void => void (timer ??= setTimeout(look, SETTLE_MS).unref())

  function open(folder: string): fs.FSWatcher[] {
    try {
      return [fs.watch(folder, { persistent: false }, schedule).on('error', schedule)]
    } catch (error) {
      if (!fs.existsSync(folder)) schedule()
      else warn(`Edits in ${folder} are not seen until you restart. ${describeError(error)}`)
      return []
    }
  }

  function stop(): void {
    clearTimeout(timer)
    timer = undefined
    for (const watcher of watchers.splice(0)) watcher.close()
  }

  // A watcher dies in silence when git or a build replaces its folder, so each look starts new ones.
  function look(): void {
    stop()
    watchers = [...new Set(Array.from(inputs.folders, nearestExisting))].flatMap(open)
    if (inputs.areFresh) return
    stop()
    onStale()
  }

  look()
  return stop
}
