import type { Logger } from 'vite'
import { unsupported } from './unsupported.js'

interface ModuleNode {
  importedModules: Set<unknown>
  staticImportedUrls?: unknown
}

/**
 * When only a static import of a module has changed, Vite keeps that module's code. A facade's code
 * holds its sheet's values, so Vite must not count the facade's imports as static ones.
 */
export function reloadWithImports(facade: ModuleNode, logger: Logger): void {
  const { staticImportedUrls, importedModules } = facade
  if (staticImportedUrls instanceof Set) return staticImportedUrls.clear()
  if (importedModules.size === 0) return
  logger.warnOnce(
    unsupported(
      'has no "staticImportedUrls" in its module graph',
      'the data of a sheet that another plugin reloads may be stale until you restart',
    ),
  )
}
