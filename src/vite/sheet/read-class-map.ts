import { CSS_MODULE_ID } from '../../core/request/languages.js'
import type { CompiledClassMap } from '../../core/shape/class-map.js'
import { valueKey } from '../../core/shape/loose-key.js'
import { readClassMap } from '../internals/class-map-code.js'
import type { ModuleMeta } from '../module-meta.js'
import type { ReadJob } from '../read-job.js'
import type { CompiledSheet } from './compiled-sheet.js'
import { compileClassMap } from './own/own-class-map.js'
import { blockValuesOf, exportRulesIn } from './postcss/unscope.js'

/** What Vite exports for a sheet. Where only types are wanted, the keys are right and the values are not. */
export async function classMapOf(
  path: string,
  compiled: CompiledSheet,
  meta: ModuleMeta,
  job: ReadJob,
): Promise<CompiledClassMap> {
  const isLightning = job.session.config.css.transformer === 'lightningcss'
  let exported = compiled.classes ?? new Map<string, string>()
  if (!job.isForTypes) {
    exported = readClassMap(job.context.parse(meta.styleExportsClasses ?? ''))
  } else if ((isLightning || !compiled.classes) && CSS_MODULE_ID.test(path)) {
    exported = await compileClassMap(path, job)
  }
  // The block values of our own compile match the map of that compile, and not the page's.
  const reference = compiled.classes ?? exported
  const blockValues = compiled.blockValues ?? blockValuesOf(exportRulesIn(compiled.root.nodes))
  const isLocal = (key: string): boolean =>
    isLightning || !blockValues.has(valueKey(key, reference.get(key) ?? ''))
  return { exported, locals: new Set([...exported.keys()].filter(isLocal)) }
}
