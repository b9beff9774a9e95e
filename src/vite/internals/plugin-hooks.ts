import type { Plugin } from 'vite'
import type { HookContext } from '../hook-context.js'
import { filterAccepts } from '../hook-filter.js'
import type { HookFilter } from '../hook-filter.js'
import { isOwnPlugin, STRIP_NAME, VITE_COMPILE, VITEST_BLANKING } from './plugin-names.js'
import { unsupported } from './unsupported.js'

// Vite has no call that runs only the plugins before or after its own compile of CSS. Sending a
// copy of the sheet through all of them would leave it in the module graph. So we call the hooks.

type Output = string | { code?: { toString(): string } | null } | null | undefined
type Handler = (this: HookContext, ...args: unknown[]) => Output | Promise<Output>
type Hook = Handler | { handler: Handler; order?: 'pre' | 'post' | null; filter?: HookFilter }

/** On whose behalf hooks are called. */
export interface Caller {
  /** All of its environment's, in Vite's order. */
  plugins: readonly Plugin[]
  context: HookContext
  isSsr: boolean
  watch(file: string): void
}

const orderOf = (hook: unknown): number =>
  ({ pre: -1, post: 1 })[(hook as { order?: 'pre' | 'post' }).order as 'pre'] ?? 0

const sortedBy = (hook: 'load' | 'transform', { plugins }: Caller): Plugin[] =>
  plugins
    .filter((plugin) => plugin[hook])
    .sort((first, second) => orderOf(first[hook]) - orderOf(second[hook]))

const isForeign = ({ name }: Plugin): boolean => !isOwnPlugin(name) && name !== VITEST_BLANKING

export const loadingPlugins = (caller: Caller): Plugin[] =>
  sortedBy('load', caller).filter(isForeign)

/** The plugins that may change a sheet before Vite compiles it, and between that and our own turn. */
export function transformingPlugins(caller: Caller): { earlier: Plugin[]; later: Plugin[] } {
  const plugins = sortedBy('transform', caller)
  const compile = plugins.findIndex(({ name }) => name === VITE_COMPILE)
  if (compile < 0) {
    const effect = "the data would lack other plugins' changes"
    throw new Error(unsupported(`has no plugin "${VITE_COMPILE}"`, effect))
  }
  const ours = plugins.findIndex(({ name }) => name === STRIP_NAME)
  return {
    earlier: plugins.slice(0, compile).filter(isForeign),
    later: plugins.slice(compile + 1, Math.max(ours, 0)).filter(isForeign),
  }
}

/** What a plugin asks to watch belongs to the facade, and must not become one of its imports. */
function contextFor(caller: Caller): HookContext {
  return new Proxy(caller.context, {
    get(context, name) {
      if (name === 'addWatchFile') return (file: string) => caller.watch(file)
      const value: unknown = Reflect.get(context, name)
      return typeof value === 'function' ? value.bind(context) : value
    },
  })
}

/** Calls a `load` hook, or with `code` a `transform` hook. Gives the text, if the hook made one. */
export async function callHook(hook: unknown, caller: Caller, id: string, code?: string) {
  const { handler, filter } =
    typeof hook === 'function' ? { handler: hook as Handler } : (hook as Exclude<Hook, Handler>)
  if (!filterAccepts(filter, id, code ?? '')) return undefined
  const args = code === undefined ? [id] : [code, id]
  // To Rolldown, every module of Vite's is a script.
  const options = { ssr: caller.isSsr, moduleType: 'js' }
  const output = await handler.call(contextFor(caller), ...args, options)
  return typeof output === 'string' ? output : output?.code?.toString()
}
