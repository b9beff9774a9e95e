import { normalizePath } from 'vite'
import type { Plugin } from 'vite'
import { isExportable } from '../../request/languages.js'
import type { DevGraph } from '../dev-graph.js'
import type { Sessions } from '../session.js'

/** A compile that failed did not tell what it read, so any stylesheet may hold the cure. */
export function facadesUsing(graph: DevGraph, file: string): string[] {
  return [...graph.facades]
    .filter(([, { files, module }]) => files.has(file) || (!module && isExportable(file)))
    .map(([id]) => id)
}

function withFacades<Node>(modules: Node[], graph: DevGraph | undefined, file: string) {
  if (!graph) return undefined
  const nodes = facadesUsing(graph, file).flatMap((id) => graph.node(id) ?? [])
  for (const node of nodes) {
    // Vite stops an update at a module that has never loaded. Its importers need this one.
    if (node.importers.size > 0 && node.isSelfAccepting === undefined)
      Object.assign(node, { isSelfAccepting: false })
  }
  return nodes.length > 0 ? [...new Set([...modules, ...(nodes as Node[])])] : undefined
}

/** A sheet accepts its own updates, so they would never reach the facade that imports it. */
export function hotUpdates(sessions: Sessions): Plugin {
  return {
    name: 'style-exports:hot-updates',
    apply: 'serve',
    // This one also runs with hot updates off, as in Vitest's watch mode.
    watchChange(file) {
      for (const graph of sessions.of(this).graphs.values()) {
        for (const id of facadesUsing(graph, normalizePath(file))) graph.invalidate(id)
      }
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
