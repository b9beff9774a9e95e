import fs from 'node:fs/promises'
import type { Plugin } from 'vite'
import { SheetError } from '../../../core/problems/sheet-error.js'
import { markedSheetId } from '../../../core/request/sheet-ids.js'
import type { HookContext } from '../../hook-context.js'
import {
  isOwnPlugin,
  isTailwindPlugin,
  VITE_COMPILE,
  VITEST_BLANKING,
} from '../../internals/plugin-names.js'
import type { Session } from '../../session.js'
import { filterAccepts } from '../../hook-filter.js'
import type { HookFilter } from '../../hook-filter.js'
import { checkNotOptimized } from '../../internals/tailwind-as-in-dev.js'

// Vite has no call that runs its plugins up to its own compile and stops there. Sending a copy of
// the sheet through them would give it another id, and leave it in the module graph. So this calls
// the hooks that come before that compile, with the sheet's real id and text.

type Output = string | { code?: { toString(): string } | null } | null | undefined
type Handler = (this: HookContext, ...args: unknown[]) => Output | Promise<Output>
type Hook = Handler | { handler: Handler; order?: 'pre' | 'post' | null; filter?: HookFilter }

/** On whose behalf hooks are called. */
interface Caller {
  session: Session
  context: HookContext
  isSsr: boolean
  watch(file: string): void
}

const orderOf = (hook: unknown): number =>
  ({ pre: -1, post: 1 })[(hook as { order?: 'pre' | 'post' }).order as 'pre'] ?? 0

function pluginsWith(hook: 'load' | 'transform', { context, session }: Caller): Plugin[] {
  return (context.environment?.plugins ?? session.config.plugins)
    .filter(
      (plugin) => plugin[hook] && !isOwnPlugin(plugin.name) && plugin.name !== VITEST_BLANKING,
    )
    .sort((first, second) => orderOf(first[hook]) - orderOf(second[hook]))
}

/** The plugins that may change a sheet before Vite compiles it. */
function earlierPlugins(job: Caller): Plugin[] {
  const plugins = pluginsWith('transform', job)
  const compiler = plugins.findIndex(({ name }) => name === VITE_COMPILE)
  if (compiler >= 0) return plugins.slice(0, compiler)
  throw new Error(`Vite has no plugin "${VITE_COMPILE}". This version is not supported.`)
}

/** What a plugin asks to watch belongs to the facade, and must not become one of its imports. */
function contextFor(job: Caller): HookContext {
  return new Proxy(job.context, {
    get(context, name) {
      if (name === 'addWatchFile') return (file: string) => job.watch(file)
      const value: unknown = Reflect.get(context, name)
      return typeof value === 'function' ? value.bind(context) : value
    },
  })
}

async function call(hook: unknown, job: Caller, id: string, code?: string) {
  const { handler, filter } =
    typeof hook === 'function' ? { handler: hook as Handler } : (hook as Exclude<Hook, Handler>)
  if (!filterAccepts(filter, id, code ?? '')) return undefined
  const args = code === undefined ? [id] : [code, id]
  // To Rolldown, every module of Vite's is a script.
  const options = { ssr: job.isSsr, moduleType: 'js' }
  const output = await handler.call(contextFor(job), ...args, options)
  return typeof output === 'string' ? output : output?.code?.toString()
}

/** A sheet's text from the plugin that provides it, or else from its file. */
export async function loadSource(id: string, job: Caller): Promise<string> {
  job.watch(id)
  for (const { load } of pluginsWith('load', job)) {
    const code = await call(load, job, id)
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
  /** Whether Tailwind's did. */
  isGenerated: boolean
}

/** A sheet's text as Vite's compiler would get it in dev, or as Tailwind would. */
export async function sourceAfterPlugins(
  id: string,
  job: Caller,
  { beforeTailwind = false } = {},
): Promise<PluginSource> {
  const loaded = await loadSource(id, job)
  let source = loaded
  let isGenerated = false
  for (const plugin of earlierPlugins(job)) {
    const isTailwind = isTailwindPlugin(plugin)
    if (isTailwind && beforeTailwind) break
    const step = (isTailwind && job.session.configured.tailwindInDev) || plugin
    // Tailwind keeps the first text that it saw for an id, and the page's may have lost its blocks.
    const output = await call(step.transform, job, isTailwind ? markedSheetId(id) : id, source)
    if (output === undefined) continue
    checkNotOptimized(step, source, output)
    isGenerated ||= isTailwind
    source = output
  }
  return { source, isChanged: source !== loaded, isGenerated }
}
