import { textIn } from '../../../core/extract/node-text.js'
import { CSS_MODULE_ID } from '../../../core/request/languages.js'
import type { SeenSheet } from '../../module-meta.js'
import type { ReadJob } from '../../read-job.js'
import { markAssets, restoreFragmentsIn } from '../assets.js'
import type { CompiledSheet } from '../compiled-sheet.js'
import { applyLaterChanges } from '../later-changes.js'
import { resolveValues } from '../module-values.js'
import { checkForNul, parseCompiled } from '../parse-compiled.js'
import { copyTree } from '../postcss/copy-tree.js'
import type { KeptRules } from '../postcss/copy-tree.js'
import type { Source } from '../route.js'

/** The sheet at `path` from the compile that makes the page's CSS. */
export async function readPageCompile(
  { path, keptRules }: { path: string; keptRules: KeptRules },
  source: Exclude<Source, 'own'>,
  seen: SeenSheet,
  job: ReadJob,
): Promise<CompiledSheet> {
  const { css, observed, root: parsed } = seen
  // A second reader can parse the text again, which takes far less memory than the tree.
  seen.root = undefined

  if (source === 'output' || !observed) {
    const root = (keptRules === 'exports' && parsed) || parseCompiled(css, path, keptRules)
    if (css.includes('url(')) restoreFragmentsIn(root)
    return { root, values: await resolveValues(root, { id: path, wasScoped: false }, job) }
  }
  checkForNul(observed.input)
  // The facade may load again from this same compile, so its tree must stay as it is.
  const root = observed.root
    ? copyTree(observed.root, { keptRules: 'whole', textOf: textIn })
    : parseCompiled(observed.input, path, keptRules)
  const { modules } = job.session.config.css
  const wasScoped = source === 'tree' && modules !== false
  const values = await resolveValues(root, { id: path, wasScoped }, job)
  const { processed } = observed
  if (processed) {
    const isScoped = CSS_MODULE_ID.test(path) && modules !== false
    applyLaterChanges(root, { processed, css, file: path, isScoped }, job.warn)
  }
  await markAssets(root, path, job)
  return { root, values, blockValues: observed.blockValues }
}
