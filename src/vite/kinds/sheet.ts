import { CSS_MODULE_ID, isComponent } from '../../request/languages.js'
import { inlineSheetId, markedSheetId } from '../../request/sheet-ids.js'
import type { ExportModule } from '../../shape/export-module.js'
import { runExtractors } from '../../shape/extractors.js'
import { withColors } from '../../shape/shaping.js'
import { sheetModule } from '../../shape/sheet-module.js'
import { classMapOf } from '../sheet/read-class-map.js'
import { compileOwn } from '../sheet/own/own-compile.js'
import { readPageCompile } from '../sheet/page/page-compile.js'
import type { Kind } from './kind.js'

/** `?export` and `?export&inline`: blocks, customs, extractors and the class map. */
export const read: Kind = async ({ path, inline }, host) => {
  const { options, isVitest, extent } = host.session
  const { enableExportMerge, isGlobalCSSModule } = options.cssModule
  const appliesStyles = !inline && !isComponent(path)
  const styles = appliesStyles ? (isVitest ? markedSheetId(path) : path) : undefined
  const text = inline && !isComponent(path) ? inlineSheetId(path) : undefined

  const id = host.isAside ? undefined : (styles ?? text)
  const meta = id ? await host.load(id) : {}
  const compiled =
    (id && (await readPageCompile({ path, id, extent }, meta, host))) ||
    // Vite does not compile a component's styles for this import, so their warnings are news.
    (await compileOwn(path, host, { quiet: !isComponent(path), extent }))

  const isModule = CSS_MODULE_ID.test(path)
  if (id && styles && isModule) host.keepStyles(styles)
  const merges = styles && enableExportMerge && (isModule || isGlobalCSSModule)
  const classMap = merges ? await classMapOf(path, compiled, meta, host) : undefined

  const { root } = compiled
  const module: ExportModule = {
    ...sheetModule(root, await withColors(options), host.warn, classMap),
    styles,
  }
  if (text) module.cssText = { id: text, css: meta.styleExportsSheet?.css ?? '' }
  await runExtractors(options.extractors, module, { root, id: path })
  return module
}
