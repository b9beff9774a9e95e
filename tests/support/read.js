import { parseSheet } from '../../src/core/extract/css-text.js'
import { nativeModule } from '../../src/react-native/compile/native-module.js'
import { resolveOptions } from '../../src/core/options/resolve.js'
import { sheetModule } from '../../src/core/shape/sheet-module.js'
import { tokensModule } from '../../src/readers/tokens/tokens-module.js'

function readWith(shape, css, options) {
  const warnings = []
  const module = shape(parseSheet(css), resolveOptions(options), (message) =>
    warnings.push(message),
  )
  return { ...module.extras, data: module.data, module, warnings }
}

/** What `?export` makes of compiled CSS, without Vite. */
export const read = (css, options = {}) => readWith(sheetModule, css, options)

/** What `?export=tokens` makes of it. */
export const readTokens = (css, options = {}) =>
  readWith((...given) => tokensModule(...given, { path: '/a.css' }), css, options)

/** The option that a warning of `?export=tokens` says to paste. */
export const themesIn = (warning) =>
  new Function(`return { ${/^themes: [^]*^}/m.exec(warning)[0]} }`)().themes

export function readNative(css, options = {}) {
  const result = readWith(nativeModule, css, options)
  // The resolver only ever sees the sheet after a trip through a module's text.
  return { ...result, nativeSheet: JSON.parse(JSON.stringify(result.nativeSheet)) }
}
