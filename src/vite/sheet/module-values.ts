import type { Root } from 'postcss'
import { normalizePath } from 'vite'
import { exportsOfModule, resolveModule } from '../../core/extract/css-module.js'
import type { ImportModule } from '../../core/extract/css-module.js'
import type { Tree } from '../../core/extract/tree.js'
import { CSS_MODULE_ID, preprocessorOf } from '../../core/request/languages.js'
import { withoutQuery } from '../../core/request/parse-request.js'
import type { ReadJob } from '../read-job.js'
import { preprocessing } from './own/compilers.js'
import { readSource } from './own/sources.js'
import { parseCompiled } from './parse-compiled.js'

/** `chain` holds the files that wait for this import, the importer last. */
function importerIn(chain: string[], job: ReadJob): ImportModule {
  const { compilers } = job.session
  return async (specifier, at) => {
    const importer = withoutQuery(at.source?.input.file ?? chain.at(-1) ?? '')
    const found = await compilers.resolveSheet(specifier, importer)
    const file = found && normalizePath(found)
    if (!file || chain.includes(file)) return undefined
    job.watch(file)
    const sheet = await readSource(file)
    const { code = sheet.source, deps = [] } = preprocessorOf(file)
      ? await compilers.inTurn(file, () => compilers.compile(preprocessing, sheet))
      : {}
    for (const dependency of deps) job.watch(dependency)
    return exportsOfModule(parseCompiled(code, file, 'whole'), importerIn([...chain, file], job))
  }
}

/**
 * For a CSS Module, substitutes `@value` in the tree and gives the values. If it `wasScoped`,
 * postcss-modules has done that for ordinary declarations.
 */
export async function resolveValues(
  root: Root,
  { id, wasScoped }: { id: string; wasScoped: boolean },
  job: ReadJob,
): Promise<Tree | undefined> {
  if (!CSS_MODULE_ID.test(id) || job.session.configured.cssModules === false) return undefined
  const importModule = importerIn([withoutQuery(id)], job)
  return resolveModule(root, { importModule, wasScoped, warn: job.warn })
}
