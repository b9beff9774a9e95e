import { CSS_MODULE_ID, isComponent } from '../../core/request/languages.js'
import { inlineSheetId, markedSheetId } from '../../core/request/sheet-ids.js'
import { runExtractors } from '../../core/shape/extractors.js'
import { withColors } from '../../core/shape/shaping.js'
import { sheetModule } from '../../core/shape/sheet-module.js'
import { classMapOf } from '../sheet/read-class-map.js'
import { readSheet } from '../sheet/read-sheet.js'
import type { Kind } from './kind.js'
import { sassSources } from './sass-sources.js'

/** `?export` and `?export&inline`: blocks, customs, extractors and the class map. */
export const read: Kind = async ({ path, inline }, job) => {
  const { options, isVitest, keptRules } = job.session
  const { enableExportMerge, isGlobalCSSModule } = options.cssModule
  const appliesStyles = !inline && !isComponent(path)
  const styles = appliesStyles ? (isVitest ? markedSheetId(path) : path) : undefined
  const text = inline && !isComponent(path) ? inlineSheetId(path) : undefined

  const id = job.isForTypes ? undefined : (styles ?? text)
  const meta = id ? await job.load(id) : {}
  // Vite does not compile a component's styles for this import, so we must show their warnings.
  const quiet = !isComponent(path)
  const compiled = await readSheet(
    { path, keptRules, quiet, page: id ? { id, meta } : undefined },
    job,
  )

  const isModule = CSS_MODULE_ID.test(path)
  if (id && styles && isModule) job.keepStyles(styles)
  const merges = styles && enableExportMerge && (isModule || isGlobalCSSModule)
  const classMap = merges ? await classMapOf(path, compiled, meta, job) : undefined

  const { root, values } = compiled
  const shapeOptions = await withColors(options, await sassSources(path, job))
  const module = sheetModule(root, shapeOptions, job.warn, { values, classMap })
  module.styles = styles
  if (text) module.cssText = { id: text, css: meta.styleExportsSheet?.css ?? '' }
  await runExtractors(options.extractors, module, { root, id: path })
  return module
}
