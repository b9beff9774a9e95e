import type { Plugin, ResolvedConfig } from 'vite'
import { differingOptions } from '../../core/options/compare.js'
import { FACADE_ID, isFacade, isVirtual } from '../../core/request/facade-id.js'
import { SHEET_ID } from '../../core/request/languages.js'
import { EXPORT_QUERY } from '../../core/request/parse-request.js'
import { OWN_QUERY } from '../../core/request/sheet-ids.js'
import { lazy } from '../../core/data/lazy.js'
import { resolveFacade } from '../facade/resolve-facade.js'
import { PLUGIN_NAME } from '../internals/plugin-names.js'
import { Sessions } from '../session.js'

/** A stylesheet whose name is no path, and may be a virtual one. */
const NAMED_SHEET = `^(?:\0|[\\w-]+:).*${SHEET_ID.source}`

/** Rolldown compiles each pattern anew for each build, so these are one for each hook. */
const MAY_RESOLVE = new RegExp(`${EXPORT_QUERY.source}|${FACADE_ID.source}|${NAMED_SHEET}`)
const MAY_LOAD = new RegExp(`${FACADE_ID.source}|${OWN_QUERY.source}`)

/**
 * `load` gives this text for a facade, and `transform` writes the real one. A facade waits for its
 * sheet, and Rollup runs only so many `load` hooks at a time: waiting facades could hold them all.
 */
const UNWRITTEN = 'style-exports has not written this module'

/** Rollup's watch mode would keep a facade's old code, since `load` always gives the same text. */
const ROLLUP_HOOKS = {
  shouldTransformCachedModule: ({ id }: { id: string }) => FACADE_ID.test(id) || null,
}

const loader = lazy(() => import('../facade/load-facade.js'))

function warnOfOtherOptions(config: ResolvedConfig, own: Sessions): void {
  const listed = Sessions.listedIn(config)
  const [first = own] = listed.includes(own) ? listed : []
  const names =
    first === own || first.rank || own.rank ? [] : differingOptions(first.options, own.options)
  if (names.length === 0) return
  config.logger.warnOnce(
    `[${PLUGIN_NAME}] The plugin is listed twice, with different options: ${names.join(', ')}. ` +
      'Those of the first listing apply. Remove one, or give both the same options.',
  )
}

/** Resolves each `?export` import to a JavaScript module, and writes that module. */
export function facades(sessions: Sessions): Plugin<Sessions> {
  return {
    name: PLUGIN_NAME,
    enforce: 'pre',
    api: sessions,
    // `runnerImport` has no client environment, which alone gets `buildEnd` otherwise.
    perEnvironmentStartEndDuringDev: true,
    configResolved(config) {
      sessions.open(config)
      warnOfOtherOptions(config, sessions)
    },
    configureServer(server) {
      sessions.open(server.config).server = server
    },
    resolveId: {
      filter: sessions.options.shouldTransform ? undefined : { id: MAY_RESOLVE },
      handler(specifier, importer, options) {
        return resolveFacade(this, sessions.of(this), specifier, importer, options)
      },
    },
    load: {
      filter: { id: MAY_LOAD },
      // Here and elsewhere the handler checks again, because Vite 5 ignores filters.
      async handler(id, options) {
        const session = sessions.of(this)
        if (isFacade(id, session.config.root)) return `throw new Error("${UNWRITTEN}")`
        if (!isVirtual(id) || !OWN_QUERY.test(id)) return null
        return (await loader()).loadMarkedSheet(this, session, id, options?.ssr)
      },
    },
    transform: {
      order: 'pre',
      filter: { id: FACADE_ID },
      async handler(code, id, options) {
        if (!FACADE_ID.test(id) || !code.includes(UNWRITTEN)) return null
        return (await loader()).loadFacade(this, sessions.of(this), id, options?.ssr)
      },
    },
    ...ROLLUP_HOOKS,
    buildEnd: {
      // After the types are written, which may need the compilers.
      order: 'post',
      sequential: true,
      handler() {
        return sessions.of(this).close()
      },
    },
  }
}
