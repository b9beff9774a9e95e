import { normalizePath } from 'vite'
import type { Plugin } from 'vite'
import { ensure } from '../../shape/plain-data.js'
import { isExportable, isSheet } from '../../request/languages.js'
import type { Captures } from '../module-meta.js'
import type { HookContext } from '../hook-context.js'
import { facadesUsing } from './hot-updates.js'
import type { ProjectTypes, TypesHost } from '../../dts/keep-current.js'
import type { Session, Sessions } from '../session.js'
import { isVitest } from './vitest.js'

const SETTLE_MS = 50

/** The scanner and its libraries load only in a project that asks for types. */
async function createTypes(session: Session): Promise<ProjectTypes> {
  return new (await import('../../dts/keep-current.js')).ProjectTypes(session)
}

function bundlerHost(context: HookContext): TypesHost {
  return {
    resolve: async (specifier, importer) => (await context.resolve(specifier, importer))?.id,
    load: async (id) => (await context.load({ id })).meta as Captures,
    warn: (message) => context.warn(message),
    onError(error) {
      throw error
    },
  }
}

/** Keeps the file current while a dev server runs. Returns the function that stops that. */
function followEdits(session: Session): () => Promise<void> {
  const { server, config } = session
  const graph = session.graph('client')
  if (!server || !graph) return async () => {}
  const warn = (message: string): void => config.logger.warnOnce(`[style-exports] ${message}`)
  const host: TypesHost = {
    resolve: (specifier, importer) => graph.resolve(specifier, importer),
    load: (id) => graph.load(id),
    warn,
    // The page shows the error of a sheet that it uses. Until it is mended, its types stay.
    onError: (error) => warn(`Types not updated. ${(error as Error).message}`),
  }
  const types = createTypes(session)
  let latest: Promise<void> = Promise.resolve()
  let timer: NodeJS.Timeout | undefined
  const run = (): void => {
    latest = latest.then(async () => (await types).update(host)).catch(host.onError)
  }
  const onEdit = (_event: string, file: string): void => {
    const isSource = /\.(?:[cm]?[jt]sx?|astro)$/.test(file) || isExportable(file)
    if (!isSource && facadesUsing(graph, normalizePath(file)).length === 0) return
    clearTimeout(timer)
    timer = setTimeout(run, SETTLE_MS)
  }
  server.watcher.on('all', onEdit)
  run()
  return async () => {
    server.watcher.off('all', onEdit)
    clearTimeout(timer)
    await latest
  }
}

/** The option `dts`. */
export function keepTypes(sessions: Sessions): Plugin {
  const stops = new WeakMap<Session, () => Promise<void>>()
  const projects = new WeakMap<Session, Promise<ProjectTypes>>()
  const due = new WeakSet<object>()
  return {
    name: 'style-exports:dts',
    buildStart() {
      const session = sessions.of(this)
      if (session.config.command === 'build') due.add(this.environment ?? session)
      else if (session.keepsTypes && !isVitest(session.config)) {
        ensure(stops, session, () => followEdits(session))
      }
    },
    // Rolldown loads nothing in `buildStart` or `buildEnd`, so the first script sets this off.
    async moduleParsed({ id }) {
      const session = sessions.of(this)
      if (isSheet(id) || !due.delete(this.environment ?? session)) return
      const types = await ensure(projects, session, () => createTypes(session))
      await types.update(bundlerHost(this))
    },
    buildEnd: {
      order: 'pre',
      sequential: true,
      handler() {
        return stops.get(sessions.of(this))?.()
      },
    },
  }
}
