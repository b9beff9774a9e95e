import path from 'node:path'
import { version } from 'vite'
import { ensure } from '../../shape/plain-data.js'
import { messageOf, SheetError } from '../../problems/sheet-error.js'
import { isVirtual } from '../../request/facade-id.js'
import { isComponent, preprocessorOf } from '../../request/languages.js'
import { addData } from '../../shape/sheet-module.js'
import { unpackFindings } from '../../variables/evaluated.js'
import type { Entries } from '../../variables/evaluated.js'
import { lessCollector } from '../../variables/less.js'
import { SassReader } from '../../variables/sass.js'
import { shapeVariables } from '../../variables/shape-variables.js'
import { stylusCollector } from '../../variables/stylus.js'
import { AdditionalDataLoop } from '../compile/compile-error.js'
import type { Compilers, Profile } from '../compile/compilers.js'
import { changeOptions, optionsOf, withAdditionalData } from '../compile/preprocessor-options.js'
import type { LanguageOptions } from '../compile/preprocessor-options.js'
import { loadSource } from '../compile/plugin-source.js'
import { readSource } from '../compile/sources.js'
import type { SheetSource } from '../compile/sources.js'
import type { Host } from '../host.js'
import type { Kind } from './kind.js'

const sassReaders = new WeakMap<Compilers, SassReader>()
const sassReaderOf = (compilers: Compilers): SassReader =>
  ensure(sassReaders, compilers, () => new SassReader())

/**
 * Vite 5 and 6 can use Sass's legacy API, whose importers lose track of relative paths. It is kept
 * only for options that the modern API has no form for, and for a Vite that has no other.
 */
function sassApiOf(options: LanguageOptions): { isLegacy: boolean; changes?: LanguageOptions } {
  const [major = 0, minor = 0] = version.split('.').map(Number)
  if (major > 6 || (options.api ?? (major === 5 ? 'legacy' : '')) !== 'legacy')
    return { isLegacy: false }
  const { importer, functions, pkgImporter, includePaths = ['node_modules'] } = options
  if (importer || functions || pkgImporter || (major === 5 && minor < 4)) return { isLegacy: true }
  return {
    isLegacy: false,
    changes: { api: 'modern-compiler', loadPaths: ['.', includePaths].flat() },
  }
}

/** The wrapper is always SCSS, so it borrows the options of the sheet's own syntax. */
const sassProfile =
  (language: 'scss' | 'sass'): Profile =>
  async (config, compilers) => {
    const options = optionsOf(config, language)
    const { isLegacy, changes } = sassApiOf(options)
    const scss = { ...options, ...changes, ...sassReaderOf(compilers).extend(options, isLegacy) }
    return { preprocessorOptions: { scss: scss as object } }
  }

const SASS_PROFILES = { scss: sassProfile('scss'), sass: sassProfile('sass') }

const withCollectors: Profile = async (config) => ({
  preprocessorOptions: changeOptions(config, ({ plugins = [], use = [] }, language) =>
    language === 'less'
      ? { plugins: [plugins, lessCollector].flat() }
      : { use: [use, stylusCollector].flat() },
  ),
})

async function evaluate(sheet: SheetSource, host: Host): Promise<Entries> {
  const { compilers, config } = host.session
  const compile = async (profile: Profile, input: SheetSource): Promise<string> => {
    const { code, deps = [] } = await compilers.compile(profile, input, sheet)
    for (const file of deps) host.watch(path.resolve(file))
    return code
  }
  const language = preprocessorOf(sheet.id)
  if (language === 'scss' || language === 'sass') {
    const readFrom = (contents: string): Promise<Entries> =>
      sassReaderOf(compilers).read(
        sheet.id,
        contents,
        async (wrapper) => void (await compile(SASS_PROFILES[language], wrapper)),
      )
    const contents = await withAdditionalData(sheet, config)
    return readFrom(contents).catch((error: unknown) => {
      // Where `additionalData` loads this very file, the project's sheets get it without that data.
      const isLoop =
        error instanceof AdditionalDataLoop ||
        (contents !== sheet.source && /already being loaded/.test(messageOf(error)))
      return isLoop ? readFrom(sheet.source) : Promise.reject(error)
    })
  }
  const {
    variables,
    files = [],
    warnings = [],
  } = unpackFindings(await compile(withCollectors, sheet))
  for (const file of files) host.watch(path.resolve(file))
  for (const warning of warnings) host.warn(warning)
  return variables
}

/** `?export=variables`: the preprocessor's own globals, evaluated by that preprocessor. */
export const read: Kind = async ({ path: file }, host) => {
  if (!preprocessorOf(file)) {
    throw new SheetError(
      isComponent(file)
        ? 'A component has no one set of variables. Move them to a Sass, Less or Stylus file.'
        : 'Plain CSS has no preprocessor variables. For its custom properties, write ' +
            `import { customProperties } from './${path.basename(file)}?export'.`,
    )
  }
  host.watch(file)
  const { options } = host.session
  const sheet = isVirtual(file)
    ? { id: file, source: await loadSource(file, host) }
    : await readSource(file)
  const variables = await host.session.compilers.inTurn(file, () => evaluate(sheet, host))
  return {
    data: addData(await shapeVariables(variables, options), options.additionalData),
    extras: {},
  }
}
