import type { Root } from 'postcss'
import { CSS_MODULE_ID, isComponent } from '../../request/languages.js'
import { inlineSheetId, markedSheetId } from '../../request/sheet-ids.js'
import type { CompiledClassMap } from '../../shape/class-map.js'
import type { ExportModule } from '../../shape/export-module.js'
import { runExtractors } from '../../shape/extractors.js'
import { sheetModule } from '../../shape/sheet-module.js'
import type { Captures } from '../module-meta.js'
import { compileAsWritten } from '../compile/as-written.js'
import { parseCompiled } from '../compile/parse-compiled.js'
import type { Host } from '../host.js'
import { readClassMap } from '../read-class-map.js'
import { isTailwindBuild } from '../plugins/tailwind.js'
import { isVitest, mayBeBlanked } from '../plugins/vitest.js'
import type { Kind } from './index.js'

/** Whether Vite's own compile of this sheet leaves its blocks and customs as they were written. */
async function compilesFaithfully(path: string, css: string, { session }: Host): Promise<boolean> {
  const { config, compilers } = session
  if (config.css.transformer === 'lightningcss' || mayBeBlanked(css, config)) return false
  if (config.css.modules !== false && CSS_MODULE_ID.test(path)) return false
  if (path.endsWith('.css') && isTailwindBuild(config)) return false
  return (await compilers.projectPostcss()).plugins.length === 0
}

async function treeOf(
  path: string,
  { styleExportsSheet: sheet, styleExportsSource: source }: Captures,
  host: Host,
): Promise<{ root: Root; locals?: ReadonlySet<string> }> {
  const extent = host.session.options.extractors.length > 0 ? 'whole' : 'exports'
  // Only our own compile tells which files it read.
  if (!sheet || host.mustWatchAll || !(await compilesFaithfully(path, sheet.css, host))) {
    // Vite does not compile a component's styles for this import, so their warnings are news.
    return compileAsWritten(path, host, { quiet: !isComponent(path), extent, source })
  }
  const root = (extent === 'exports' && sheet.root) || parseCompiled(sheet.css, path, extent)
  // The text is enough for a second reader, and takes far less memory.
  sheet.root = undefined
  return { root }
}

/** `?export` and `?export&inline`: blocks, customs, extractors and the class map. */
export const read: Kind = async ({ path, inline }, host) => {
  const { config, options } = host.session
  const { enableExportMerge, isGlobalCSSModule } = options.cssModule
  const appliesStyles = !inline && !isComponent(path)
  const styles = appliesStyles ? (isVitest(config) ? markedSheetId(path) : path) : undefined
  const text = inline && !isComponent(path) ? inlineSheetId(path) : undefined

  const id = styles ?? text
  const captures = id ? await host.load(id) : {}
  const { root, locals = new Set<string>() } = await treeOf(path, captures, host)

  const isModule = CSS_MODULE_ID.test(path)
  if (styles && isModule) host.keepStyles(styles)
  let classMap: CompiledClassMap | undefined
  if (styles && enableExportMerge && (isModule || isGlobalCSSModule)) {
    const exported = readClassMap(host.context.parse(captures.styleExportsClasses ?? ''))
    const isLightning = config.css.transformer === 'lightningcss'
    classMap = { exported, locals: isLightning ? new Set(exported.keys()) : locals }
  }

  const module: ExportModule = { ...sheetModule(root, options, host.warn, classMap), styles }
  if (text) module.cssText = { id: text, css: captures.styleExportsSheet?.css ?? '' }
  await runExtractors(options.extractors, module, { root, id: path })
  return module
}
