import { OUR_PACKAGE } from '../../react-native/class-names/importers.js'
import type { StandInFiles } from './class-names.js'
import type { Resolver } from './config-types.js'

/** A resolver that gives the stand-ins of `native.classNames`. */
export const withStandIns =
  (resolve: Resolver, standIns: StandInFiles): Resolver =>
  (context, name, platform) => {
    const { originModulePath: importer, customResolverOptions, dev } = context
    // A server component cannot call into the client's code, as a stand-in does.
    if (customResolverOptions?.environment === 'react-server')
      return resolve(context, name, platform)
    const [library, originModulePath = importer] = standIns.originalOf(name, importer) ?? []
    if (library) return resolve({ ...context, originModulePath }, library, platform)

    const standIn = standIns.forReactNative(name, importer, dev)
    if (standIn) return { type: 'sourceFile', filePath: standIn }
    const resolution = resolve(context, name, platform)
    const wrapped = resolution.type === 'sourceFile' && standIns.forLibrary(name, importer)
    return wrapped ? { type: 'sourceFile', filePath: wrapped } : resolution
  }

const EXPORTS_ARE_OFF = `Metro finds the entries of ${OUR_PACKAGE} by its "exports", which this config turns off.
Remove "unstable_enablePackageExports: false". If another package needs that, write this before withStyleExports:

  config.resolver.resolveRequest = (context, name, platform) =>
    context.resolveRequest({ ...context, unstable_enablePackageExports: name.startsWith('${OUR_PACKAGE}/') }, name, platform)
`

/** For a config with package exports off, where Metro would say only that our entry is missing. */
export const explainingExports =
  (resolve: Resolver): Resolver =>
  (context, name, platform) => {
    try {
      return resolve(context, name, platform)
    } catch (cause) {
      if (!name.startsWith(`${OUR_PACKAGE}/`)) throw cause
      throw new Error(`[style-exports] Cannot resolve ${name}. ${EXPORTS_ARE_OFF}`)
    }
  }
