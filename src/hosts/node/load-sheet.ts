import fs from 'node:fs'
import path from 'node:path'
import { fileURLToPath } from 'node:url'
import { isDeepStrictEqual } from 'node:util'
import { normalizePath } from 'vite'
import { isPlainObject } from '../../core/data/plain-data.js'
import type { PlainData } from '../../core/data/plain-data.js'
import type { StyleExportsOptions } from '../../core/options/plugin-options.js'
import { resolveOptions } from '../../core/options/resolve.js'
import { describeError } from '../../core/problems/describe-error.js'
import { splitQuery } from '../../core/request/parse-request.js'
import { openProject } from '../headless/open-project.js'
import { servedAssetIn } from '../headless/served-assets.js'
import { SheetLoader } from '../headless/sheet-loader.js'
import { warnOnce } from '../headless/warn-once.js'

interface Call {
  root: string
  configFile: string | undefined
  options: StyleExportsOptions
}

/** A caller that makes a new function for each call's options would otherwise fill the memory. */
const MAX_LOADERS = 16
const loaders: Array<{ call: Call; loader: SheetLoader<PlainData> }> = []
const warn = warnOnce((message) => console.warn(message))

/** A copy, so that a later change to the caller's objects makes them other options. */
function copyOf<Value>(value: Value): Value {
  if (Array.isArray(value)) return value.map(copyOf) as Value
  if (!isPlainObject(value)) return value
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [key, copyOf(item)]),
  ) as Value
}

function createLoader({ root, configFile, options }: Call): SheetLoader<PlainData> {
  const hasOptions = Object.values(options).some((value) => value !== undefined)
  const setUp = { root: fs.realpathSync(root), options: hasOptions ? options : undefined }
  const config = { configFile: configFile ?? (false as const) }
  return new SheetLoader({
    root: setUp.root,
    open: () => openProject(setUp, { config, watch: false, warn }),
    async render(project, id) {
      const { data, extras } = await project.evaluate(id)
      const assetWarning = servedAssetIn(data, project.session.config)
      if (assetWarning) warn(`[style-exports] ${assetWarning}`)
      return { ...extras, default: data }
    },
  })
}

/** Calls with equal settings share a loader, and so one Vite. */
function loaderFor(call: Call): SheetLoader<PlainData> {
  const known = loaders.find((entry) => isDeepStrictEqual(entry.call, call))
  if (known) return known.loader
  const loader = createLoader(call)
  if (loaders.push({ call, loader }) > MAX_LOADERS) loaders.shift()
  return loader
}

function checkCall({ root, configFile, options }: Call): void {
  resolveOptions(options)
  for (const [name, file] of Object.entries({ root, config: configFile })) {
    if (file && !fs.existsSync(file))
      throw new Error(`[style-exports] The option "${name}" names ${file}, which is not there.`)
  }
  // Vite runs a copy of the config, whose name starts with the config's own.
  if (configFile && new Error().stack?.includes(`${path.basename(configFile)}.timestamp-`)) {
    throw new Error(
      `[style-exports] ${path.basename(configFile)} calls importSheet with itself as "config", and ` +
        'would wait for itself. Leave "config" out, or name another file.',
    )
  }
}

/** A sheet with no query is `?export`. */
function requestOf(specifier: string | URL): string {
  const url = String(specifier).startsWith('file:') ? new URL(specifier) : undefined
  const request = url ? normalizePath(fileURLToPath(url)) + url.search : String(specifier)
  if (splitQuery(request)[1].has('export')) return request
  return `${request}${request.includes('?') ? '&' : '?'}export`
}

/** The exports of one import, as the caller's own copy. */
export async function loadSheet(specifier: string | URL, call: Call): Promise<PlainData> {
  checkCall(call)
  try {
    return structuredClone(await loaderFor(copyOf(call)).load(requestOf(specifier)))
  } catch (error) {
    // Vite leaves the place and the code frame out of the message, and Node prints only that.
    throw new Error(describeError(error))
  }
}
