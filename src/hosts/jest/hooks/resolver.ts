import path from 'node:path'
import { StandInFiles } from '../../metro/class-names.js'
import { isReactNativeFolder } from '../../../react-native/class-names/importers.js'
import { messageOf } from '../../../core/problems/sheet-error.js'
import { isExportable, isSheet } from '../../../core/request/languages.js'
import { parseRequest } from '../../../core/request/parse-request.js'
import { compilerFor } from '../compiler/thread.js'
import { generatedFile } from '../generated-file.js'
import type { Resolve, Resolver, ResolverOptions, Settings } from '../types.js'
import { RELATED, spellingsOf } from './related-files.js'

const FRESH = 'style-exports:'

/** A preset maps `react-native` to a path before we see it, so it is known by its file. */
function isReactNativeEntry(file: string): boolean {
  const [, folder] =
    /^(.*\/react-native(?:-web)?)(?:\/dist(?:\/cjs)?)?\/index\.js$/.exec(file) ?? []
  return folder !== undefined && isReactNativeFolder(folder)
}

type Request = [specifier: string, folder: string]

/**
 * The module behind an import. Jest remembers where a specifier led, even from one run of watch mode
 * to the next. So this asks for the values under a new specifier each time that it runs.
 */
function redirectCode(request: Request): string {
  const specifier = `${FRESH}${Buffer.from(JSON.stringify(request)).toString('hex')}:`
  return `module.exports = require("${specifier}" + process.uptime());\n`
}

/** The module behind such a specifier. Jest hides a resolver's errors, so it is the one to throw. */
function freshCode(specifier: string, { source }: Settings): string {
  const [, hex = ''] = specifier.split(':')
  try {
    const request = JSON.parse(Buffer.from(hex, 'hex').toString()) as Request
    return compilerFor(source).ask('code', ...request)
  } catch (error) {
    const message = JSON.stringify(messageOf(error))
    return `throw Object.assign(new Error(${message}), { stack: ${message} });\n`
  }
}

export function createResolver(
  settings: Settings,
  loaded: ((Resolver | Resolve) & { default?: Resolver | Resolve }) | undefined,
): Resolver {
  const { source, classNames, packages, hasShouldTransform, addedExtensions } = settings
  const given = loaded?.default ?? loaded
  const own: Resolver = typeof given === 'function' ? { sync: given } : (given ?? {})
  const standIns = classNames ? new StandInFiles(classNames, packages, source.root) : undefined
  const redirectTo = (...request: Request): string =>
    generatedFile(source.root, redirectCode(request))

  /** `./theme` must still mean `./theme/index.js` beside a `theme.css`. */
  const asBefore = (options: ResolverOptions): ResolverOptions => ({
    ...options,
    extensions: options.extensions?.filter(
      (ending) => !addedExtensions.includes(ending.slice(ending.lastIndexOf('.') + 1)),
    ),
  })
  const resolveOwn: Resolve = (specifier, options) =>
    (own.sync ?? options.defaultResolver)(specifier, asBefore(options))

  /** Nx's resolver leads every sheet to a stub, so Jest's own then has to find the file. */
  function resolvePastStub(specifier: string, options: ResolverOptions): string {
    const file = resolveOwn(specifier, options)
    const isStub = isExportable(specifier) && !isExportable(file)
    return isStub ? options.defaultResolver(specifier, asBefore(options)) : file
  }

  function findFirst(specifiers: string[], options: ResolverOptions): string | undefined {
    for (const specifier of specifiers) {
      try {
        return resolvePastStub(specifier, options)
      } catch {
        // Jest's resolvers throw for a file that is not there.
      }
    }
    return undefined
  }

  /** For an import with no query of ours, which the project's resolver led to `file`. */
  function redirect(specifier: string, file: string, options: ResolverOptions): string {
    const unstubbed = hasShouldTransform && isSheet(specifier) && findFirst([specifier], options)
    const id = (unstubbed || file).replaceAll('\\', '/')
    if (hasShouldTransform && isSheet(id) && compilerFor(source).ask('shouldTransform', id)) {
      return redirectTo(`${id}?export`, source.root)
    }
    if (!standIns) return file
    const importer = path.join(options.basedir, 'index.js')
    return (
      standIns.forReactNative(isReactNativeEntry(id) ? 'react-native' : specifier, importer) ??
      // `jest.mock` goes by the file, so it reaches other packages only if they get the same one.
      standIns.forLibrary(specifier, importer, true) ??
      file
    )
  }

  const sync: Resolve = (specifier, options) => {
    if (specifier.startsWith(FRESH))
      return generatedFile(source.root, freshCode(specifier, settings))
    if (specifier.endsWith(RELATED)) {
      const sheet = specifier.slice(0, -RELATED.length)
      return findFirst(spellingsOf(sheet), options) ?? resolveOwn(sheet, options)
    }
    const [library, importer = ''] =
      standIns?.originalOf(specifier, path.join(options.basedir, 'index.js')) ?? []
    if (library) return resolveOwn(library, { ...options, basedir: path.dirname(importer) })
    const request = parseRequest(specifier)
    if (!request) return redirect(specifier, resolveOwn(specifier, options), options)
    const file = findFirst([request.path], options)
    // It may be an alias of the Vite config. If not, the compile says that it is missing.
    if (!file) return redirectTo(specifier, options.basedir)
    if (!isExportable(file)) return resolveOwn(specifier, options)
    return redirectTo(file + specifier.slice(request.path.length), source.root)
  }

  const { async } = own
  if (!async) return { sync }
  return {
    sync,
    async: async (specifier, options) =>
      parseRequest(specifier)
        ? sync(specifier, options)
        : redirect(specifier, await async(specifier, asBefore(options)), options),
  }
}
