import { version } from 'vite'
import type { ServerOptions } from 'vite'

/** The options of a dev server that opens no port. */
export async function withoutSockets(): Promise<ServerOptions> {
  if (!/^5\.[0-2]\./.test(version)) return { middlewareMode: true, hmr: false, ws: false }
  // Before `ws: false` came, Vite listened for hot updates unless it was given a server to share.
  const { createServer } = await import('node:http')
  return { middlewareMode: true, hmr: { server: createServer() } }
}
