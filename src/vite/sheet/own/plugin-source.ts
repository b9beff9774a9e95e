import fs from 'node:fs/promises'
import type { Plugin } from 'vite'
import { SheetError } from '../../../problems/sheet-error.js'
import { ensure } from '../../../data/plain-data.js'
import type { HookContext } from '../../hook-context.js'
import type { Host } from '../../host.js'
import { filterAccepts } from './hook-filter.js'
import type { HookFilter } from './hook-filter.js'
import { asInDev, checkNotOptimized } from './tailwind.js'

// Vite has no call that runs its plugins up to its own compile and stops there. Sending a copy of
// the sheet through them would give it another id, and leave it in the module graph. So this calls
// the hooks that come before that compile, with the sheet's real id and text.

type Output = string | { code?: { toString(): string } | null } | null | undefined
type Handler = (this: HookContext, ...args: unknown[]) => Output | Promise<Output>
type Hook = Handler | { handler: Handler; order?: 'pre' | 'post' | null; filter?: HookFilter }

/** Ours, Vitest's, which blank the sheet, and Rolldown's, which run only inside it. */
const SKIPPED = /^(?:style-exports|vitest|builtin)(?::|$)/

const orderOf = (hook: unknown): number =>
  ({ pre: -1, post: 1 })[(hook as { order?: 'pre' | 'post' }).order as 'pre'] ?? 0

function inHookOrder(plugins: readonly Plugin[], name: 'load' | 'transform'): Plugin[] {
  const having = plugins.filter((plugin) => plugin[name])
  return having.sort((first, second) => orderOf(first[name]) - orderOf(second[name]))
}

const pluginsOf = ({ context, session }: Host): readonly Plugin[] =>
  context.environment?.plugins ?? session.config.plugins

function findEarlier(all: readonly Plugin[]): Plugin[] {
  const plugins = inHookOrder(all, 'transform')
  const compiler = plugins.findIndex(({ name }) => name === 'vite:css')
  if (compiler < 0) throw new Error('Vite has no plugin "vite:css". This version is not supported.')
  return plugins.slice(0, compiler).filter(({ name }) => !SKIPPED.test(name))
}

const earlierIn = new WeakMap<readonly Plugin[], readonly Plugin[]>()

/** The plugins that may change a sheet before Vite compiles it. */
export function earlierPlugins(host: Host): readonly Plugin[] {
  const all = pluginsOf(host)
  return ensure(earlierIn, all, () => findEarlier(all))
}

/** What a plugin asks to watch belongs to the facade, and must not become one of its imports. */
function contextFor(host: Host): HookContext {
  return new Proxy(host.context, {
    get(context, name) {
      if (name === 'addWatchFile') return (file: string) => host.watch(file)
      const value: unknown = Reflect.get(context, name)
      return typeof value === 'function' ? value.bind(context) : value
    },
  })
}

async function call(hook: unknown, host: Host, id: string, code?: string) {
  const { handler, filter } =
    typeof hook === 'function' ? { handler: hook as Handler } : (hook as Exclude<Hook, Handler>)
  if (!filterAccepts(filter, id, code ?? '')) return undefined
  const args = code === undefined ? [id] : [code, id]
  const output = await handler.call(contextFor(host), ...args, { ssr: host.isSsr })
  return typeof output === 'string' ? output : output?.code?.toString()
}

/** A sheet's text from the plugin that provides it, or else from its file. */
export async function loadSource(id: string, host: Host): Promise<string> {
  host.watch(id)
  for (const { name, load } of inHookOrder(pluginsOf(host), 'load')) {
    const code = SKIPPED.test(name) ? undefined : await call(load, host, id)
    if (code !== undefined) return code
  }
  return fs.readFile(id, 'utf8').catch((error: NodeJS.ErrnoException) => {
    const isMissing = error.code === 'ENOENT' || id.includes('\0')
    throw isMissing
      ? new SheetError('No file or plugin provides this sheet. Check its path.')
      : error
  })
}

export interface PluginSource {
  source: string
  /** Whether a plugin's `transform` made a difference. */
  isChanged: boolean
}

/** A sheet's text as Vite's compiler would get it in dev, or the first plugin named like `until`. */
export async function sourceAfterPlugins(
  id: string,
  host: Host,
  until?: RegExp,
): Promise<PluginSource> {
  const loaded = await loadSource(id, host)
  let source = loaded
  for (const plugin of earlierPlugins(host)) {
    if (until?.test(plugin.name)) break
    const step = asInDev(plugin, id, host.session)
    source = (await call(step.transform, host, step.id, source)) ?? source
  }
  checkNotOptimized(loaded, source, host.session)
  return { source, isChanged: source !== loaded }
}
