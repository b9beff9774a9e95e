export { default } from './vite/style-exports.js'
export type { NativeOptions } from './core/options/native-options.js'
export type {
  CSSModuleOptions,
  Extractor,
  ExtractorContext,
  SharedCSSData,
  StyleExportsOptions,
  VariablesOptions,
  ViteCSSExportPluginOptions,
} from './core/options/plugin-options.js'
export type { ThemeOptions, Themes } from './core/options/themes-option.js'
export {
  kebabCaseToLowerCamelCase,
  kebabCaseToPascalCase,
  kebabCaseToUpperCamelCase,
} from './core/shape/name-transformers.js'
export { parseValue } from './core/shape/parse-value.js'
