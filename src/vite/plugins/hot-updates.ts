import { normalizePath } from 'vite'
import type { Plugin } from 'vite'
import { FACADE_ID, fromFacadeId } from '../../core/request/facade-id.js'
import type { DevGraph } from '../facade/dev-graph.js'
import type { Sessions } from '../session.js'

function withFacades<Node>(modules: Node[], graph: DevGraph | undefined, file: string) {
  const nodes = (graph?.facades.using(file) ?? []).flatMap((id): unknown[] => {
    const node = graph?.node(id)
    // Vite stops an update at a module that has never loaded, so its importers take its place.
    return node?.isSelfAccepting === undefined ? [...(node?.importers ?? [])] : [node]
  })
  return nodes.length > 0 ? [...new Set([...modules, ...(nodes as Node[])])] : undefined
}

/** Runs first on a server: a framework's own hook decides by these modules whether to render again. */
function beforeOthers(sessions: Sessions): Plugin {
  return {
    name: 'style-exports:server-updates',
    apply: 'serve',
    hotUpdate: {
      order: 'pre',
      handler({ file, modules }) {
        const graph = sessions.of(this).graphOf(this)
        return graph?.isClient ? undefined : withFacades(modules, graph, file)
      },
    },
  }
}

/** Runs last, since other plugins may narrow an update to the modules that they know. */
function afterOthers(sessions: Sessions): Plugin {
  return {
    name: 'style-exports:hot-updates',
    apply: 'serve',
    // This one also runs with hot updates off, as in Vitest's watch mode.
    watchChange(file) {
      for (const graph of sessions.of(this).graphs.values()) {
        graph.invalidateReadersOf(normalizePath(file))
      }
    },
    transform: {
      // Once Vite has noted the facade's imports.
      order: 'post',
      filter: { id: FACADE_ID },
      async handler(_, id, options) {
        const session = sessions.of(this)
        const request = FACADE_ID.test(id) && fromFacadeId(id, session.config.root)
        if (request) await session.graphOf(this, options?.ssr)?.linkToSheet(id, request.path)
      },
    },
    hotUpdate: {
      order: 'post',
      handler({ file, modules }) {
        return withFacades(modules, sessions.of(this).graphOf(this), file)
      },
    },
    // For Vite 5, where the client and SSR share their nodes. Later versions ignore it.
    handleHotUpdate: {
      order: 'post',
      handler({ file, modules, server }) {
        const graphs = [...sessions.open(server.config).graphs.values()]
        return graphs.reduce((all, graph) => withFacades(all, graph, file) ?? all, modules)
      },
    },
  }
}

/** Adds facades to an update. The graph does not lead to them: a sheet accepts its own updates. */
export const hotUpdates = (sessions: Sessions): Plugin[] => [
  beforeOthers(sessions),
  afterOthers(sessions),
]
