import { typesSettings } from '../../types/output/types-file.js'
import { ProjectScanner } from '../../types/sources/scan-project.js'
import type { FoundImport } from '../../types/sources/scan-project.js'
import { CSS_MODULE_ID, SHEET_ID } from '../../core/request/languages.js'
import { parseRequest } from '../../core/request/parse-request.js'
import type { Session } from '../session.js'

/** Finds the imports in a project's sources that we may type. */
export function createScanner({ config, options }: Session): ProjectScanner {
  const { folder } = typesSettings(options.dts, config.root)
  const plain = options.shouldTransform ? SHEET_ID : folder ? CSS_MODULE_ID : undefined
  // Where an id ends, a source has a quote.
  const endings = plain ? [plain.source.replace('$', '["\'`]')] : []
  return new ProjectScanner(config.root, ['dist', config.build.outDir, config.publicDir], {
    hint: new RegExp(['[?&]export\\b', ...endings].join('|'), 'g'),
    // Not every bare import, though one may be a sheet: resolving it would pre-bundle the package.
    accepts: (specifier) =>
      specifier.includes('?')
        ? parseRequest(specifier) !== undefined
        : Boolean(plain?.test(specifier)),
  })
}

export function scannerFor(session: Session): () => Promise<FoundImport[]> {
  const scanner = createScanner(session)
  return () => scanner.scan()
}
