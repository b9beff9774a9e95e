import type { Plugin } from 'vite'
import { lazy } from '../lazy.js'
import { FACADE_PREFIX, isFacade } from '../../request/facade-id.js'
import { EXPORT_QUERY } from '../../request/parse-request.js'
import { SHEET_ID } from '../../request/languages.js'
import { resolveFacade } from '../resolve-facade.js'
import type { Sessions } from '../session.js'

export const PLUGIN_NAME = 'style-exports'

const FACADE_ID = new RegExp(`^${FACADE_PREFIX}`)
/** Rolldown compiles each pattern anew for each build, so these are one. */
const MAY_BE_OURS = new RegExp(`${EXPORT_QUERY.source}|^${FACADE_PREFIX}|^\0.*${SHEET_ID.source}`)

const loader = lazy(() => import('../load-facade.js'))

/** Resolves each `?export` import to a JavaScript module, and writes that module. */
export function facades(sessions: Sessions): Plugin<Sessions> {
  return {
    name: PLUGIN_NAME,
    enforce: 'pre',
    api: sessions,
    configResolved: (config) => void sessions.open(config),
    configureServer(server) {
      sessions.open(server.config).server = server
    },
    resolveId: {
      filter: sessions.options.shouldTransform ? undefined : { id: MAY_BE_OURS },
      handler(specifier, importer, options) {
        return resolveFacade(this, sessions.of(this), specifier, importer, options)
      },
    },
    load: {
      filter: { id: FACADE_ID },
      // Here and elsewhere the handler checks again, because Vite 5 ignores filters.
      async handler(id, options) {
        if (!isFacade(id)) return null
        return (await loader()).loadFacade(this, sessions.of(this), id, options?.ssr)
      },
    },
    buildEnd() {
      return sessions.of(this).compilers.close()
    },
  }
}
