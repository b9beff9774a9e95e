import fs from 'node:fs/promises'
import path from 'node:path'
import { SheetError } from '../../../core/problems/sheet-error.js'
import { CSS_MODULE_ID } from '../../../core/request/languages.js'
import { markedSheetId } from '../../../core/request/sheet-ids.js'
import { callHook, loadingPlugins, transformingPlugins } from '../../internals/plugin-hooks.js'
import type { Caller } from '../../internals/plugin-hooks.js'
import { isTailwindPlugin } from '../../internals/plugin-names.js'
import { checkNotOptimized } from '../../internals/tailwind-as-in-dev.js'
import type { Session } from '../../session.js'

// What the project's other Vite plugins do to a sheet, for a compile of our own.

type Job = Caller & { session: Session }

/** A sheet's text from the plugin that provides it, or else from its file. */
export async function loadSource(id: string, job: Job): Promise<string> {
  job.watch(id)
  for (const { load } of loadingPlugins(job)) {
    const code = await callHook(load, job, id)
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
  job: Job,
  { beforeTailwind = false } = {},
): Promise<PluginSource> {
  const loaded = await loadSource(id, job)
  let source = loaded
  let isGenerated = false
  for (const plugin of transformingPlugins(job).earlier) {
    const isTailwind = isTailwindPlugin(plugin)
    if (isTailwind && beforeTailwind) break
    const step = (isTailwind && job.session.configured.tailwindInDev) || plugin
    // Tailwind keeps the first text that it saw for an id, and the page's may have lost its blocks.
    const output = await callHook(step.transform, job, isTailwind ? markedSheetId(id) : id, source)
    if (output === undefined) continue
    checkNotOptimized(step, source, output)
    isGenerated ||= isTailwind
    source = output
  }
  return { source, isChanged: source !== loaded, isGenerated }
}

/**
 * Some plugins keep what they see under its id, as React Router does for the styles of a server
 * render. Our CSS has no scoped names and no resolved `url()`, and must not replace the page's.
 * The other id still ends as the sheet's does, since many plugins go by that.
 */
const idForLaterPlugins = (file: string, css: string): string =>
  CSS_MODULE_ID.test(file) || /url\(|image-set\(/i.test(css)
    ? `${markedSheetId(file)}&${path.basename(file)}`
    : file

/** Compiled CSS after the plugins that get it between Vite's compile and our own turn. */
export async function cssAfterPlugins(file: string, compiled: string, job: Job): Promise<string> {
  if (!job.session.hasLaterPlugins) return compiled
  const id = idForLaterPlugins(file, compiled)
  let css = compiled
  for (const { transform } of transformingPlugins(job).later) {
    css = (await callHook(transform, job, id, css)) ?? css
  }
  return css
}
