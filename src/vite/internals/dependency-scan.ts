import type { Logger } from 'vite'
import { unsupported } from './unsupported.js'

/** Vite's dev server tells each `resolveId` hook whether it is looking for packages to pre-bundle. */
export const isDependencyScan = (options: object): boolean =>
  (options as { scan?: boolean }).scan === true

/** Call it with the options of a `resolveId` hook in the dev server. */
export function checkScanFlag(options: object, logger: Logger): void {
  if ('scan' in options) return
  logger.warnOnce(
    unsupported(
      'no longer passes "scan" to resolveId',
      'its dependency scan may report a missing .export.js file',
    ),
  )
}
