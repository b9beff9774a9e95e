import { dtsRule } from './dts-options.js'
import { nativeRule } from './native-options.js'
import type { NativeOptions } from './native-options.js'
import { parseThemes } from './parse-themes.js'
import { aBoolean, aFunction, anObject, aText, checkOptions, oneOf } from './rules.js'
import type { OptionRule } from './rules.js'
import { themesRule } from './themes-option.js'
import type {
  CSSModuleOptions,
  Extractor,
  StyleExportsOptions,
  VariablesOptions,
} from './plugin-options.js'

export interface ResolvedOptions extends StyleExportsOptions {
  additionalData: Record<string, unknown>
  cssModule: Required<CSSModuleOptions>
  customs: boolean | 'auto'
  colors: 'css' | 'hex'
  extractors: Extractor[]
  variables: Required<VariablesOptions>
  native: NativeOptions & { rem: number }
}

const isExtractor = (value: Partial<Extractor> | null | undefined): boolean =>
  aText.accepts(value?.name) && aFunction.accepts(value?.extract)

const rules: Record<keyof StyleExportsOptions, OptionRule> = {
  shouldTransform: aFunction,
  propertyNameTransformer: aFunction,
  valueTransformer: aFunction,
  additionalData: anObject,
  cssModule: {
    ...anObject,
    members: {
      isGlobalCSSModule: aBoolean,
      enableExportMerge: aBoolean,
      sharedDataExportName: aText,
    },
  },
  customs: oneOf('auto', true, false),
  resolveVars: aBoolean,
  colors: oneOf('css', 'hex'),
  extractors: {
    expected: 'an array of { name, extract() }',
    accepts: (value) => Array.isArray(value) && value.every(isExtractor),
  },
  themes: themesRule,
  variables: {
    ...anObject,
    members: {
      units: oneOf('keep', 'strip'),
      colors: oneOf('css', 'hex', 'rgba'),
      lists: oneOf('array', 'css'),
    },
  },
  native: nativeRule,
  dts: dtsRule,
}

export function resolveOptions(options: StyleExportsOptions): ResolvedOptions {
  checkOptions(options, rules)
  const { colors = 'css', cssModule, themes, variables, native } = options
  // A function's themes are checked once a sheet asks for them.
  if (typeof themes === 'object') {
    parseThemes(themes, (message) => new TypeError(`[vite-plugin-style-exports] ${message}`))
  }
  return {
    ...options,
    additionalData: options.additionalData ?? {},
    cssModule: {
      isGlobalCSSModule: cssModule?.isGlobalCSSModule ?? false,
      enableExportMerge: cssModule?.enableExportMerge ?? false,
      sharedDataExportName: cssModule?.sharedDataExportName ?? 'sharedData',
    },
    customs: options.customs ?? 'auto',
    colors,
    extractors: options.extractors ?? [],
    variables: {
      units: variables?.units ?? 'keep',
      colors: variables?.colors ?? colors,
      lists: variables?.lists ?? 'array',
    },
    native: { ...native, rem: native?.rem ?? 16 },
  }
}
