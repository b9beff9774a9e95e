import { isVirtual } from '../../core/request/facade-id.js'
import { isComponent, preprocessorOf } from '../../core/request/languages.js'
import { likelyImports } from '../errors/likely-imports.js'
import type { ReadJob } from '../read-job.js'

/**
 * The files in which `colors: 'hex'` looks for the names that the user wrote, if Sass may have chosen
 * any. `job.files` would not do: a build does not learn of a sheet's partials, and dev does.
 */
export async function sassSources(path: string, { session }: ReadJob): Promise<string[]> {
  const { colors, variables } = session.options
  const mayBeSass = /^s[ac]ss$/.test(preprocessorOf(path) ?? '') || isComponent(path)
  if (!mayBeSass || isVirtual(path) || ![colors, variables.colors].includes('hex')) return []
  return [...(await likelyImports(path, session))]
}
