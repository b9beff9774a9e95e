import type { Plugin } from 'vite'
import type { StyleExportsOptions } from './core/options/plugin-options.js'
import { resolveOptions } from './core/options/resolve.js'
import { asConfigured } from './vite/plugins/as-configured.js'
import { classMaps } from './vite/plugins/class-maps.js'
import { classNames } from './vite/plugins/class-names.js'
import { stripBlocks } from './vite/plugins/strip-blocks.js'
import { keepTypes } from './vite/plugins/dts.js'
import { checkExternals } from './vite/plugins/externals.js'
import { facades } from './vite/plugins/facades.js'
import { hotUpdates } from './vite/plugins/hot-updates.js'
import { stripBeforeLightningCss } from './vite/plugins/lightning-css.js'
import { observePostcss } from './vite/plugins/observe-postcss.js'
import { vitestSupport } from './vite/plugins/vitest.js'
import { Sessions } from './vite/session.js'

export type {
  CSSModuleOptions,
  Extractor,
  ExtractorContext,
  NativeOptions,
  SharedCSSData,
  StyleExportsOptions,
  VariablesOptions,
  ViteCSSExportPluginOptions,
} from './core/options/plugin-options.js'
export {
  kebabCaseToLowerCamelCase,
  kebabCaseToPascalCase,
  kebabCaseToUpperCamelCase,
} from './core/shape/name-transformers.js'
export { parseValue } from './core/shape/parse-value.js'

/** Lets JavaScript import what a stylesheet knows: `import vars from './theme.scss?export'`. */
export default function styleExports(options: StyleExportsOptions = {}): Plugin[] {
  const sessions = new Sessions(resolveOptions(options))
  const { cssModule, dts, native } = sessions.options
  return [
    facades(sessions),
    asConfigured(sessions),
    observePostcss(sessions),
    stripBeforeLightningCss(sessions),
    ...stripBlocks(sessions),
    ...(cssModule.enableExportMerge || typeof dts === 'object' ? [classMaps()] : []),
    ...hotUpdates(sessions),
    checkExternals(sessions),
    vitestSupport(sessions),
    ...(native.classNames ? [classNames(sessions)] : []),
    ...(dts ? [keepTypes(sessions)] : []),
  ]
}
