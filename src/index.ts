import type { Plugin } from 'vite'
import type { StyleExportsOptions } from './options/plugin-options.js'
import { resolveOptions } from './options/resolve.js'
import { captureClasses, captureSource } from './vite/plugins/capture.js'
import { cutBeforeLightningCss, cutBlocks } from './vite/plugins/cut-blocks.js'
import { keepTypes } from './vite/plugins/dts.js'
import { facades } from './vite/plugins/facades.js'
import { hotUpdates } from './vite/plugins/hot-updates.js'
import { Sessions } from './vite/session.js'
import { tailwindSupport } from './vite/plugins/tailwind.js'
import { vitestSupport } from './vite/plugins/vitest.js'

export type {
  CSSModuleOptions,
  Extractor,
  ExtractorContext,
  NativeOptions,
  SharedCSSData,
  StyleExportsOptions,
  VariablesOptions,
  ViteCSSExportPluginOptions,
} from './options/plugin-options.js'
export {
  kebabCaseToLowerCamelCase,
  kebabCaseToPascalCase,
  kebabCaseToUpperCamelCase,
} from './shape/name-transformers.js'
export { parseValue } from './shape/parse-value.js'

/** Lets JavaScript import what a stylesheet knows: `import vars from './theme.scss?export'`. */
export default function styleExports(options: StyleExportsOptions = {}): Plugin[] {
  const sessions = new Sessions(resolveOptions(options))
  const { cssModule, dts } = sessions.options
  return [
    facades(sessions),
    captureSource(),
    cutBeforeLightningCss(sessions),
    ...cutBlocks(sessions),
    ...(cssModule.enableExportMerge ? [captureClasses()] : []),
    hotUpdates(sessions),
    tailwindSupport(),
    vitestSupport(),
    ...(dts ? [keepTypes(sessions)] : []),
  ]
}
