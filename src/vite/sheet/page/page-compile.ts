import { CSS_MODULE_ID } from '../../../request/languages.js'
import type { Host } from '../../host.js'
import type { ModuleMeta } from '../../module-meta.js'
import type { Extent } from './copy-tree.js'
import { applyLaterChanges } from './later-changes.js'
import { Tap } from './tap.js'
import { markAssets, mendFragments } from '../assets.js'
import type { CompiledSheet } from '../own/own-compile.js'
import { checkForNul, parseCompiled } from '../parse-compiled.js'
import { earlierPlugins } from '../own/plugin-source.js'
import { mayBeOptimized } from '../own/tailwind.js'

/** Whether plugins gave the page's compile another text than they give the real id in dev. */
async function hadOtherInput(path: string, id: string, input: string, host: Host) {
  if (id === path && host.session.config.command === 'serve') return false
  if (earlierPlugins(host).length === 0) return false
  if (id === path && !mayBeOptimized(path, input, host.session)) return false
  return (await host.sourceOf(path)).isChanged
}

/**
 * The sheet at `path` from the compile that Vite made under `id`, or `undefined` where that does
 * not show what was written.
 */
export async function readPageCompile(
  { path, id, extent }: { path: string; id: string; extent: Extent },
  { styleExportsSheet: sheet }: ModuleMeta,
  host: Host,
): Promise<CompiledSheet | undefined> {
  const { session } = host
  const { css } = session.config
  // Only our own compile tells which files it read.
  if (css.transformer === 'lightningcss' || host.mustWatchAll) return undefined
  // `test.css.exclude` wins over our mark, and must not turn into empty data.
  if (session.isVitest && sheet?.css === '') return undefined

  const tapped = sheet ? sheet.tapped : Tap.of(session.config)?.get(id)
  const input = tapped?.input ?? sheet?.css
  if (input === undefined || (await hadOtherInput(path, id, input, host))) return undefined

  const parseOutput = (text: string, wanted: Extent) => {
    const root = (wanted === 'exports' && sheet?.root) || parseCompiled(text, path, wanted)
    // The text is enough for a second reader, and takes far less memory.
    if (sheet) sheet.root = undefined
    return root
  }
  if (tapped) {
    checkForNul(input)
    // Extractors may change the tree, and the facade may load again from this same compile.
    const root = extent === 'whole' ? tapped.root.clone() : tapped.root
    if (sheet && tapped.onPage) {
      applyLaterChanges(root, tapped.onPage, parseOutput(sheet.css, 'exports'))
    }
    await markAssets(root, path, host)
    return { ...tapped, root }
  }
  if (session.hasPostcssPlugins || (css.modules !== false && CSS_MODULE_ID.test(path))) {
    return undefined
  }
  const root = parseOutput(input, extent)
  if (input.includes('url(')) mendFragments(root)
  return { root }
}
