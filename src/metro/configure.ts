import { createHash } from 'node:crypto'
import fs from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import type { StyleExportsOptions } from '../options/plugin-options.js'
import { isExportable, isSheet } from '../request/languages.js'
import { parseRequest } from '../request/parse-request.js'
import { ensure } from '../data/plain-data.js'
import { lazy } from '../data/lazy.js'
import type { MetroConfig, MetroSetUp, Resolution, Resolver } from './config-types.js'
import { cacheFolderOf, SHEET_EXTENSIONS, Slots } from './slots.js'

/** For the command line, which loads a Metro config to learn its options. */
export const setUps: MetroSetUp[] = []

/** Metro takes a transformer by its path and gives it no settings, so this file names the project's. */
function transformerAround(own: string, root: string): string {
  const manifest = createRequire(import.meta.url).resolve('vite-plugin-style-exports/package.json')
  const ours = path.join(path.dirname(manifest), 'dist/metro-transformer.js')
  const theirs = createRequire(path.join(root, 'metro.config.js')).resolve(own)
  // Metro's cache depends on the text of this file, and must still depend on that of the project's.
  const hash = createHash('sha256')
    .update(theirs + ours)
    .update(fs.readFileSync(theirs))
    .digest('hex')
  const code = `// ${hash}\nmodule.exports = require(${JSON.stringify(ours)}).waitingForSlots(require(${JSON.stringify(theirs)}))\n`
  const file = path.join(cacheFolderOf(root), `transformer-${hash.slice(0, 16)}.cjs`)
  if (!fs.existsSync(file)) fs.writeFileSync(file, code)
  return file
}

export function withResolver(
  config: MetroConfig,
  options: StyleExportsOptions | undefined,
): MetroConfig {
  const { projectRoot = '', watchFolders = [], resolver, transformer, watcher } = config
  const setUp = { root: fs.realpathSync(path.resolve(projectRoot)), options }
  const slots = new Slots(setUp.root, watchFolders)
  const compiler = lazy(async () => new (await import('./slot-compiler.js')).SlotCompiler(setUp))
  const files = new Map<string, string>()
  setUps.push(setUp)

  function slotFor(specifier: string, importer: string): Resolution {
    const key = path.isAbsolute(specifier) ? specifier : `${importer} ${specifier}`
    const filePath = ensure(files, key, () => {
      const file = slots.take()
      void compiler().then((started) => started.add({ file, specifier, importer }))
      return file
    })
    return { type: 'sourceFile', filePath }
  }

  const resolveRequest: Resolver = (context, name, platform) => {
    const resolveOwn = (specifier: string): Resolution =>
      (resolver?.resolveRequest ?? context.resolveRequest)(context, specifier, platform)
    const importer = context.originModulePath
    const request = parseRequest(name)
    if (!request) {
      const resolution = resolveOwn(name)
      const { filePath = '' } = resolution
      const isChosen =
        isSheet(filePath) && options?.shouldTransform?.(filePath.replaceAll('\\', '/'))
      return isChosen ? slotFor(`${filePath}?export`, importer) : resolution
    }
    let file: string | undefined
    try {
      file = resolveOwn(request.path).filePath
    } catch {
      // It may be an alias of the Vite config. If not, the compile says that it is missing.
    }
    if (file && !isExportable(file)) return resolveOwn(name)
    return slotFor(file ? file + name.slice(request.path.length) : name, importer)
  }

  const own = transformer?.babelTransformerPath ?? 'metro-babel-transformer'
  // Metro's resolver finds only files of the kinds that it watches.
  const additionalExts = [
    ...new Set([...(watcher?.additionalExts ?? ['cjs', 'mjs']), ...SHEET_EXTENSIONS]),
  ]
  return {
    ...config,
    resolver: { ...resolver, resolveRequest },
    transformer: { ...transformer, babelTransformerPath: transformerAround(own, setUp.root) },
    watcher: { ...watcher, additionalExts },
  }
}
