import type { Plugin } from 'vite'
import { lazy } from '../../core/data/lazy.js'
import { ensure } from '../../core/data/plain-data.js'
import { messageOf } from '../../core/problems/sheet-error.js'
import type { HookContext } from '../hook-context.js'
import type { Session, Sessions } from '../session.js'
import { followEdits } from '../types/follow-edits.js'
import { waitForPage } from '../types/wait-for-page.js'
import type { SessionTypes } from '../types/session-types.js'

/** The scanner and its libraries load only in a project that asks for types. */
const typesModule = lazy(() => import('../types/session-types.js'))

interface TypesState {
  types: () => Promise<SessionTypes>
  waitForPage?: () => Promise<void>
  stop?: () => Promise<void>
}

const states = new WeakMap<Session, TypesState>()
const stateOf = (session: Session): TypesState =>
  ensure(states, session, () => ({
    types: lazy(async () => new (await typesModule()).SessionTypes(session)),
  }))

/**
 * A broken sheet is a warning here: if the page or the bundle uses it, that fails by itself. A build
 * does fail if the types cannot be written.
 */
async function write(session: Session, context: HookContext): Promise<void> {
  const { command, logger } = session.config
  const { types, waitForPage } = stateOf(session)
  const { isServerClosed } = await typesModule()
  const warn = (message: string): void => logger.warnOnce(`[style-exports] ${message}`)
  const onError = (error: unknown): void => {
    if (!isServerClosed(error)) warn(`Types not updated. ${messageOf(error)}`)
  }
  const update = (await types()).update(context, { warn, onError, waitForPage })
  await (command === 'build' ? update : update.catch(onError))
}

/** The option `dts`. */
export function keepTypes(sessions: Sessions): Plugin {
  return {
    name: 'style-exports:dts',
    // In Vite's bundled dev mode the server watches no files, and the client's hooks belong to the
    // bundler. So we watch the root, and resolve imports in the SSR environment.
    perEnvironmentStartEndDuringDev: true,
    configureServer(server) {
      const { environments, watcher, config } = server
      const session = sessions.open(config)
      if (!session.keepsTypes) return
      stateOf(session).waitForPage = waitForPage(server)
      if (!environments?.client.config.isBundled) return
      watcher.add(config.root)
      return () => void environments.ssr?.pluginContainer.buildStart()
    },
    buildStart: {
      order: 'pre',
      sequential: true,
      async handler() {
        const session = sessions.of(this)
        const { server, keepsTypes, config } = session
        if (!keepsTypes) return
        const state = stateOf(session)
        if (server && session.graphOf(this)) {
          state.stop ??= followEdits(session, server, () => write(session, this))
        }
        ;(await state.types()).hide()
        // A dts plugin reads the types as a library's build starts, and would publish the last build's.
        if (config.command === 'build' && config.build.lib) await write(session, this)
      },
    },
    watchChange() {
      // A build watches only its own sheets, so any other may have changed too.
      const { server, readings } = sessions.of(this)
      if (!server) readings.clear()
    },
    buildEnd: {
      order: 'pre',
      sequential: true,
      async handler(error) {
        const session = sessions.of(this)
        if (session.server) await (session.graphOf(this) && stateOf(session).stop?.())
        // By now each sheet of the bundle has been read, and need not be compiled for its types.
        else if (session.config.command === 'build' && session.keepsTypes && !error)
          await write(session, this)
      },
    },
  }
}
