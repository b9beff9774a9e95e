import { setTimeout } from 'node:timers/promises'
import type { ViteDevServer } from 'vite'

const QUIET_MS = 300
/** A page that polls must not hold the types back for good. */
const MAX_WAIT_MS = 10_000

/** Gives a function that waits while a page is loading from this server. */
export function waitForPage({ middlewares }: ViteDevServer): () => Promise<void> {
  let [firstRequest, lastRequest] = [-Infinity, -Infinity]
  middlewares.use((_request, _response, next) => {
    const now = performance.now()
    if (now - lastRequest > QUIET_MS) firstRequest = now
    lastRequest = now
    next()
  })
  return async () => {
    while (performance.now() < Math.min(lastRequest + QUIET_MS, firstRequest + MAX_WAIT_MS)) {
      await setTimeout(QUIET_MS / 3)
    }
  }
}
