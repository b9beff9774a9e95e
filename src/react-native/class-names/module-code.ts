import {
  ENTRIES,
  ORIGINAL,
  OVERLAY,
  quoted,
  REPLACED_EXPORTS,
  taking,
  warning,
  withAnimated,
} from './code-parts.js'
import type { Replace } from './code-parts.js'
import { COMPONENTS } from './components.js'
import { WRAPPED_LIBRARIES } from './libraries.js'

// The stand-ins for Vite. They are ES modules, so a bundler drops what the app does not import.

/** The one module that imports the sheet. The stand-ins hold no styles, so Vite may pre-bundle them. */
export const SHEET_MODULE = 'virtual:style-exports/class-names'
export const SHEET_MODULE_ID = `\0${SHEET_MODULE}`

/** It accepts an edit to the sheet, so the app's modules do not run again and keep their state. */
export const sheetModuleCode = (sheet: string, name: string): string =>
  `import { styled } from ${quoted(ENTRIES.react)};
import { classNamesFrom } from ${quoted(ENTRIES.classNames)};
import { nativeSheet } from ${quoted(`${sheet}?export=native`)};
export const take = /* @__PURE__ */ classNamesFrom(styled, ${quoted(name)}, nativeSheet, !!import.meta.hot);
if (import.meta.hot) import.meta.hot.accept();\n`

const TAKE = `import { take } from ${quoted(SHEET_MODULE)};\n`

const exporting = (names: string[], prefix: string, replace: Replace): string =>
  names
    .map((name) => `export const ${name} = /* @__PURE__ */ ${replace(prefix + name, name)};\n`)
    .join('')

function reactNativeCode(prelude: string, replace: Replace): string {
  // Not every react-native-web has this one, and none draws it.
  const names = REPLACED_EXPORTS.filter((name) => name !== 'InputAccessoryView')
  return `import { ${names.map((name) => `${name} as _${name}`).join(', ')} } from "react-native";
export * from "react-native";
${prelude}${OVERLAY}${exporting(names, '_', withAnimated(replace))}`
}

/** Stands in for `react-native` with the plain components, which warn of a `className`. */
export const WARNING_STAND_IN = 'plain-react-native'

/** `name` is `react-native`, a wrapped library or `WARNING_STAND_IN`. */
export function standInCode(name: string): string {
  if (name === WARNING_STAND_IN) {
    return reactNativeCode(`import { warnOfClassName } from ${quoted(ENTRIES.warning)};\n`, warning)
  }
  const components = WRAPPED_LIBRARIES.get(name)
  if (!components) return reactNativeCode(TAKE, taking(COMPONENTS))
  // By its namespace, since no version of a library has all of the names.
  return `import * as original from ${quoted(ORIGINAL + name)};
export * from ${quoted(ORIGINAL + name)};
${TAKE}${exporting(Object.keys(components), 'original.', taking(components))}`
}
