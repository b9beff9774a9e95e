import { normalizePath } from 'vite'
import type { Plugin } from 'vite'
import { followEdits } from '../types/follow-edits.js'
import { messageOf } from '../../problems/sheet-error.js'
import { ensure } from '../../data/plain-data.js'
import type { HookContext } from '../hook-context.js'
import { lazy } from '../../data/lazy.js'
import type { Session, Sessions } from '../session.js'

/** The scanner and its libraries load only in a project that asks for types. */
const typesModule = lazy(() => import('../types/project-types.js'))

const writers = new WeakMap<Session, (context: HookContext) => Promise<void>>()
const stops = new WeakMap<Session, () => Promise<void>>()

/** A build fails on a broken sheet. In dev, the page shows the error of one that it uses. */
function writerOf(session: Session): (context: HookContext) => Promise<void> {
  const { command, logger } = session.config
  const project = lazy(async () => new (await typesModule()).ProjectTypes(session))
  const warn = (message: string): void => logger.warnOnce(`[style-exports] ${message}`)
  return async (context) => {
    const { isServerClosed } = await typesModule()
    const onError = (error: unknown, isOwn = true): void => {
      if (command === 'build' && isOwn) throw error
      if (!isServerClosed(error)) warn(`Types not updated. ${messageOf(error)}`)
    }
    await (await project()).update(context, { warn, onError }).catch(onError)
  }
}

/** The option `dts`. */
export function keepTypes(sessions: Sessions): Plugin {
  const write = (session: Session, context: HookContext): Promise<void> =>
    ensure(writers, session, () => writerOf(session))(context)
  return {
    name: 'style-exports:dts',
    // Where the client is bundled in dev, the server watches nothing, and another environment's
    // context has to serve.
    perEnvironmentStartEndDuringDev: true,
    configureServer({ environments, watcher, config }) {
      if (!environments?.client.config.isBundled || !sessions.open(config).keepsTypes) return
      watcher.add(config.root)
      return () => void environments.ssr?.pluginContainer.buildStart()
    },
    buildStart() {
      const session = sessions.of(this)
      const { server, keepsTypes } = session
      if (!server || !keepsTypes || !session.graphOf(this)) return
      ensure(stops, session, () => followEdits(session, server, () => write(session, this)))
    },
    watchChange(file) {
      const session = sessions.of(this)
      if (!session.server) session.forget(normalizePath(file))
    },
    buildEnd: {
      order: 'pre',
      sequential: true,
      async handler(error) {
        const session = sessions.of(this)
        if (session.server) await (session.graphOf(this) && stops.get(session)?.())
        // By now each sheet of the bundle has been read, and need not be compiled for its types.
        else if (session.config.command === 'build' && session.keepsTypes && !error)
          await write(session, this)
      },
    },
  }
}
