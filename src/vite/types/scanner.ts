import { typesSettings } from '../../types/output/types-file.js'
import { ProjectScanner } from '../../types/sources/scan-project.js'
import type { FoundImport } from '../../types/sources/scan-project.js'
import { CSS_MODULE_ID, isSheet } from '../../core/request/languages.js'
import { parseRequest } from '../../core/request/parse-request.js'
import type { Session } from '../session.js'

/** Finds the imports in a project's sources that we may type. */
export function scannerFor({ config, options }: Session): () => Promise<FoundImport[]> {
  const { shouldTransform } = options
  const { folder } = typesSettings(options.dts, config.root)
  const scanner = new ProjectScanner(
    config.root,
    ['dist', config.build.outDir, config.publicDir],
    shouldTransform ? /\b(?:import|from)\b/ : folder ? /[?&]export\b|\.module\./ : /[?&]export\b/,
  )
  // Not every bare import, though one may be a sheet: resolving it would pre-bundle the package.
  const mayBeOurs = ({ specifier }: FoundImport): boolean =>
    specifier.includes('?')
      ? parseRequest(specifier) !== undefined
      : Boolean(
          (shouldTransform && isSheet(specifier)) || (folder && CSS_MODULE_ID.test(specifier)),
        )
  return async () => (await scanner.scan()).filter(mayBeOurs)
}
