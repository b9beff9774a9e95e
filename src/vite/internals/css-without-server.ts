import type { Plugin } from 'vite'
import type { HookContext } from '../hook-context.js'
import { VITE_COMPILE } from './plugin-names.js'
import { unsupported } from './unsupported.js'

type Hook = (this: HookContext) => unknown

/**
 * In dev, Vite starts its CSS plugin only for the client's environment. `runnerImport` has none, and
 * so fails on Sass and on CSS Modules. This starts that plugin, and gives the function that ends it.
 */
export async function startCssPlugin(plugins: readonly Plugin[], context: HookContext) {
  const plugin = plugins.find(({ name }) => name === VITE_COMPILE)
  if (plugin?.perEnvironmentStartEndDuringDev) return async () => {}
  const { buildStart, buildEnd } = plugin ?? {}
  if (typeof buildStart !== 'function' || typeof buildEnd !== 'function') {
    const change = `does not start and end its plugin "${VITE_COMPILE}" by buildStart and buildEnd`
    throw new Error(unsupported(change, 'runnerImport cannot compile stylesheets'))
  }
  await (buildStart as Hook).call(context)
  return async () => void (await (buildEnd as Hook).call(context))
}
