import fs from 'node:fs'
import path from 'node:path'
import type { StyleExportsOptions } from '../../core/options/plugin-options.js'
import { isExportable, isSheet } from '../../core/request/languages.js'
import { parseRequest } from '../../core/request/parse-request.js'
import { ensure } from '../../core/data/plain-data.js'
import { lazy } from '../../core/data/lazy.js'
import { StandInFiles } from './class-names.js'
import type { MetroConfig, Resolution, Resolver } from './config-types.js'
import { explainingExports, withStandIns } from './resolvers.js'
import { collectSetUp } from './set-ups.js'
import { SHEET_EXTENSIONS, Placeholders } from './placeholders.js'
import { workerAround } from './worker-file.js'

export function withResolver(
  config: MetroConfig,
  options: StyleExportsOptions | undefined,
): MetroConfig {
  const { projectRoot = '', watchFolders = [], resolver, transformerPath, watcher } = config
  const setUp = { root: fs.realpathSync(path.resolve(projectRoot)), options }
  if (collectSetUp(setUp)) return config
  const placeholders = new Placeholders(setUp.root, watchFolders)
  const compiler = lazy(
    async () => new (await import('./placeholder-writer.js')).PlaceholderWriter(setUp),
  )
  const files = new Map<string, string>()
  const { classNames, packages } = options?.native ?? {}
  const ofProject: Resolver = (context, name, platform) =>
    (resolver?.resolveRequest ?? context.resolveRequest)(context, name, platform)
  const checked =
    resolver?.unstable_enablePackageExports === false ? explainingExports(ofProject) : ofProject
  const resolveModule = classNames
    ? withStandIns(checked, new StandInFiles(classNames, packages, setUp.root))
    : checked

  function placeholderFor(specifier: string, importer: string): Resolution {
    const key = path.isAbsolute(specifier) ? specifier : `${importer} ${specifier}`
    const filePath = ensure(files, key, () => {
      const file = placeholders.take()
      void compiler().then((started) => started.add({ file, specifier, importer }))
      return file
    })
    return { type: 'sourceFile', filePath }
  }

  const resolveRequest: Resolver = (context, name, platform) => {
    const resolveOwn = (specifier: string): Resolution =>
      resolveModule(context, specifier, platform)
    const importer = context.originModulePath
    const request = parseRequest(name)
    if (!request) {
      const resolution = resolveOwn(name)
      const { filePath = '' } = resolution
      const isChosen =
        isSheet(filePath) && options?.shouldTransform?.(filePath.replaceAll('\\', '/'))
      return isChosen ? placeholderFor(`${filePath}?export`, importer) : resolution
    }
    let file: string | undefined
    try {
      file = resolveOwn(request.path).filePath
    } catch {
      // It may be an alias of the Vite config. If not, the compile says that it is missing.
    }
    if (file && !isExportable(file)) return resolveOwn(name)
    return placeholderFor(file ? file + name.slice(request.path.length) : name, importer)
  }

  // Metro's resolver finds only files of the kinds that it watches.
  const additionalExts = [
    ...new Set([...(watcher?.additionalExts ?? ['cjs', 'mjs']), ...SHEET_EXTENSIONS]),
  ]
  return {
    ...config,
    resolver: { ...resolver, resolveRequest },
    transformerPath: workerAround(transformerPath ?? 'metro-transform-worker', setUp.root),
    watcher: { ...watcher, additionalExts },
  }
}
