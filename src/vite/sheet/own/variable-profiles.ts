import { version } from 'vite'
import type { ResolvedConfig } from 'vite'
import { ensure } from '../../../core/data/plain-data.js'
import { lessFiles } from '../../../readers/variables/less-imports.js'
import { lessCollector } from '../../../readers/variables/less.js'
import { changeOptions, optionsOf } from '../../../readers/variables/preprocessor-options.js'
import type { LanguageOptions } from '../../../readers/variables/preprocessor-options.js'
import type { FindImport } from '../../../readers/variables/sass-imports.js'
import { SassReader } from '../../../readers/variables/sass.js'
import { stylusCollector } from '../../../readers/variables/stylus.js'
import { resolverFor } from '../../resolver.js'
import type { Profile } from './compilers.js'

/** Resolves as Vite does for this language. Whatever this misses, Vite's own resolver still gets. */
function importFinder(config: ResolvedConfig, language: 'sass' | 'less'): FindImport {
  const own =
    language === 'sass'
      ? { extensions: ['.scss', '.sass', '.css'], tryPrefix: '_', skipMainField: true }
      : { extensions: ['.less', '.css'], tryIndex: false }
  return resolverFor(config, {
    ...own,
    mainFields: [language, 'style'],
    conditions: [language, 'style', 'development|production'],
    preferRelative: true,
  })
}

const sassReaders = new WeakMap<ResolvedConfig, SassReader>()

export const sassReaderOf = (config: ResolvedConfig): SassReader =>
  ensure(sassReaders, config, () => new SassReader(importFinder(config, 'sass')))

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
  async (config) => {
    const options = optionsOf(config, language)
    const { isLegacy, changes } = sassApiOf(options)
    const scss = { ...options, ...changes, ...sassReaderOf(config).extend(options, isLegacy) }
    return { preprocessorOptions: { scss: scss as object } }
  }

export const SASS_PROFILES = { scss: sassProfile('scss'), sass: sassProfile('sass') }

export const withCollectors: Profile = async (config) => ({
  preprocessorOptions: changeOptions(config, ({ plugins = [], use = [] }, language) =>
    language === 'less'
      ? {
          plugins: [lessFiles(importFinder(config, 'less')), plugins, lessCollector].flat(),
        }
      : { use: [use, stylusCollector].flat() },
  ),
})
