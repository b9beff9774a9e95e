import path from 'node:path'
import * as vite from 'vite'
import type { DepOptimizationOptions, Rolldown } from 'vite'
import { SHEET_MODULE, standInCode } from '../../react-native/class-names/module-code.js'
import { installedPackageOf } from '../../react-native/class-names/importers.js'
import { SPECIFIERS, STAND_IN_PREFIX, StandIns } from './stand-ins.js'

// Vite pre-bundles installed packages without its plugins. So the optimizer gets a plugin of its
// own, which bundles the stand-ins too. Only the module that imports the sheet stays outside.

type NameFor = (specifier: string, importer: string | undefined) => string | undefined

type EsbuildPlugin = NonNullable<
  NonNullable<DepOptimizationOptions['esbuildOptions']>['plugins']
>[0]

const forRolldown = (standIns: StandIns, nameFor: NameFor): Omit<Rolldown.Plugin, 'name'> => ({
  resolveId: {
    filter: { id: [SPECIFIERS, RegExp(`^${SHEET_MODULE}$`)] },
    handler(specifier, importer) {
      if (specifier === SHEET_MODULE) return { id: specifier, external: true }
      const original = standIns.originalOf(specifier)
      if (original) return this.resolve(...original)
      const name = nameFor(specifier, importer)
      return name && STAND_IN_PREFIX + name
    },
  },
  load: {
    filter: { id: /style-exports:stand-in:/ },
    handler: (id) => standInCode(id.slice(STAND_IN_PREFIX.length)),
  },
})

const forEsbuild = (
  standIns: StandIns,
  nameFor: NameFor,
  root: string,
): Omit<EsbuildPlugin, 'name'> => ({
  setup(build) {
    const namespace = 'style-exports'
    const OWN_CALL = Symbol()
    build.onResolve({ filter: RegExp(`^${SHEET_MODULE}$`) }, () => ({
      path: SHEET_MODULE,
      external: true,
    }))
    build.onResolve({ filter: SPECIFIERS }, (args) => {
      const { path: specifier, kind, pluginData } = args
      if (pluginData === OWN_CALL) return undefined
      const [library, importer = root] = standIns.originalOf(specifier) ?? []
      if (library) {
        return build.resolve(library, {
          kind,
          importer,
          resolveDir: path.dirname(importer),
          pluginData: OWN_CALL,
        })
      }
      const name = nameFor(specifier, args.importer)
      return name ? { path: name, namespace } : undefined
    })
    build.onLoad({ filter: /^/, namespace }, ({ path: name }) => ({
      contents: standInCode(name),
      resolveDir: root,
    }))
  },
})

export function optimizerOptions(
  root: string,
  packages: readonly string[] = [],
): DepOptimizationOptions {
  const standIns = new StandIns(root, packages)
  // The same plugin runs while Vite scans the app's own files, whose imports it must see as they are.
  const nameFor: NameFor = (specifier, importer) =>
    importer && installedPackageOf(importer, root)
      ? standIns.nameFor(specifier, importer, true)
      : undefined
  // Vite bundles again when the name of a plugin changes.
  const name = `style-exports:class-names(${packages.join()})`
  return 'rolldownVersion' in vite
    ? { rolldownOptions: { plugins: [{ name, ...forRolldown(standIns, nameFor) }] } }
    : { esbuildOptions: { plugins: [{ name, ...forEsbuild(standIns, nameFor, root) }] } }
}
