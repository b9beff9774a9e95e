import fs from 'node:fs'
import path from 'node:path'
import { createLogger, createServer } from 'vite'
import type { Logger, Plugin, ViteDevServer } from 'vite'
import styleExports from '../index.js'
import { PLUGIN_NAME } from '../vite/plugins/facades.js'
import type { Session, Sessions } from '../vite/session.js'
import type { ProjectFlags } from './arguments.js'
import type { Terminal } from './terminal.js'

function existing(flag: string, value: string | undefined): string | undefined {
  if (value !== undefined && !fs.existsSync(value))
    throw new Error(`${flag}: cannot find ${value}.`)
  return value && path.resolve(value)
}

/** Errors reach the command as exceptions, so Vite's own log of them would say each twice. */
function warningsOnly(terminal: Terminal): Logger {
  const said = new Set<string>()
  const warn = (message: string): void => {
    if (!said.has(message)) terminal.say(message)
    said.add(message)
  }
  return { ...createLogger('silent'), warn, warnOnce: warn }
}

/** Runs a task with the project's own Vite config and plugins, on a server that never listens. */
export async function withProject<Result>(
  flags: ProjectFlags,
  terminal: Terminal,
  task: (session: Session, server: ViteDevServer) => Promise<Result>,
): Promise<Result> {
  let session: Session | undefined
  const commandLine: Plugin = {
    name: 'style-exports:cli',
    // Last, so that no plugin turns the pre-bundler, the watcher or a socket back on.
    enforce: 'post',
    config(config) {
      config.optimizeDeps = { noDiscovery: true, include: [] }
      const quiet = {
        middlewareMode: true,
        hmr: false,
        ws: false,
        watch: null,
        warmup: {},
      } as const
      config.server = { ...config.server, ...quiet, preTransformRequests: false }
    },
    configEnvironment(_, options) {
      options.optimizeDeps = { noDiscovery: true, include: [] }
    },
    configResolved(config) {
      const sessions = config.plugins.find(({ name }) => name === PLUGIN_NAME)?.api as
        Sessions | undefined
      session = sessions?.open(config)
      if (session) session.keepsTypes = false
    },
  }
  const start = (plugins: Plugin[]): Promise<ViteDevServer> =>
    createServer({
      root: existing('--root', flags.root),
      configFile: existing('--config', flags.config),
      logLevel: 'silent',
      customLogger: warningsOnly(terminal),
      plugins: [commandLine, ...plugins],
    })

  terminal.progress('Reading the Vite config')
  let server = await start([])
  if (!session) {
    await server.close()
    server = await start(styleExports())
  }
  try {
    if (!session)
      throw new Error('Another plugin removed vite-plugin-style-exports from the config.')
    return await task(session, server)
  } finally {
    await server.close()
  }
}
