import { refsModule } from '../../readers/refs/refs-module.js'
import { readSheet } from '../sheet/read-sheet.js'
import type { Kind } from './kind.js'

/**
 * `?export=refs`: a `var()` for each custom property. Tailwind is not asked for the rest of its theme,
 * as it is for tokens, since a variable that it leaves off the page would have no value there.
 */
export const read: Kind = async ({ path }, job) => {
  const { root } = await readSheet({ path, quiet: false, keptRules: 'whole' }, job)
  return refsModule(root, job.session.options, job.warn)
}
