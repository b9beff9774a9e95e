import type { Root } from 'postcss'
import { textIn } from '../../../core/extract/node-text.js'
import type { Host } from '../../host.js'
import type { SeenSheet } from '../../module-meta.js'
import { markAssets, mendFragments } from '../assets.js'
import type { CompiledSheet } from '../compiled-sheet.js'
import { resolveValues } from '../module-values.js'
import { checkForNul, parseCompiled } from '../parse-compiled.js'
import type { Source } from '../route.js'
import { copyTree } from '../postcss/copy-tree.js'
import type { Extent } from '../postcss/copy-tree.js'
import { applyLaterChanges } from './later-changes.js'

/** The sheet at `path` from the compile that makes the page's CSS. */
export async function readPageCompile(
  { path, extent }: { path: string; extent: Extent },
  source: Exclude<Source, 'own'>,
  seen: SeenSheet,
  host: Host,
): Promise<CompiledSheet> {
  const { css, tapped, root: parsed } = seen
  // The text is enough for a second reader, and takes far less memory.
  seen.root = undefined
  const parseOutput = (wanted: Extent): Root =>
    (wanted === 'exports' && parsed) || parseCompiled(css, path, wanted)

  if (source === 'output' || !tapped) {
    const root = parseOutput(extent)
    if (css.includes('url(')) mendFragments(root)
    return { root, values: await resolveValues(root, { id: path, wasScoped: false }, host) }
  }
  checkForNul(tapped.input)
  // The facade may load again from this same compile, so its tree must stay as it is.
  const root = tapped.root
    ? copyTree(tapped.root, { extent: 'whole', textOf: textIn })
    : parseCompiled(tapped.input, path, extent)
  const wasScoped = source === 'tree' && host.session.config.css.modules !== false
  const values = await resolveValues(root, { id: path, wasScoped }, host)
  if (tapped.output !== css) {
    applyLaterChanges(root, parseCompiled(tapped.output, path, 'exports'), parseOutput('exports'))
  }
  await markAssets(root, path, host)
  return { root, values, blockValues: tapped.blockValues }
}
