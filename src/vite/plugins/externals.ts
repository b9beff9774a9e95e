import type { Plugin } from 'vite'
import { fromFacadeId, isFacade, isVirtual } from '../../core/request/facade-id.js'
import { isExportable } from '../../core/request/languages.js'
import { parseRequest } from '../../core/request/parse-request.js'
import { leftExternal } from '../facade/resolve-facade.js'
import type { Sessions } from '../session.js'

/** Whether an import is of the project's own sheet. A package's may stay for the app that uses it. */
function isOwnRequest(id: string): boolean {
  const path = parseRequest(id)?.path
  return path !== undefined && isExportable(path) && (path.startsWith('.') || !isVirtual(path))
}

/** An import that `external` keeps from us would stay in the bundle, and lead nowhere. */
export function checkExternals(sessions: Sessions): Plugin {
  return {
    name: 'style-exports:externals',
    apply: 'build',
    applyToEnvironment: ({ config }) => config.build.rollupOptions.external !== undefined,
    generateBundle() {
      const { root } = sessions.of(this).config
      for (const id of this.getModuleIds()) {
        if (!isFacade(id, root) && !isOwnRequest(id)) continue
        const info = this.getModuleInfo(id)
        const isExternal = (other: string): boolean => this.getModuleInfo(other)?.code === null
        const left = [id, ...(info?.importedIds ?? [])].find(isExternal)
        if (left) this.error(leftExternal(fromFacadeId(left, root)?.path ?? left))
      }
    },
  }
}
