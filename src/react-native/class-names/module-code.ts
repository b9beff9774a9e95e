import { ANIMATED, COMPONENTS } from './components.js'

// The modules that stand in for `react-native`. Each takes an edit to the sheet by itself, so the
// app's modules do not run again, and its components keep their state.

const quoted = JSON.stringify
const NAMES = Object.keys(COMPONENTS)

/** What the stand-ins import of ours. */
export const ENTRIES = ['react', 'internal/class-names'].map(
  (name) => `vite-plugin-style-exports/${name}`,
)
const [REACT, RUNTIME] = ENTRIES.map((name) => quoted(name))

const requestOf = (sheet: string): string => quoted(`${sheet}?export=native`)
const take = (component: string, type: string): string =>
  `take(${component}, ${quoted({ type, ...COMPONENTS[type] })})`

/** The code of a copy of `original` in which these components take `className`. No getter runs. */
const overlaid = (original: string, names: string[], more = ''): string =>
  `overlay(${original}, {\n${more}${names
    .map((name) => `  ${name}: () => ${take(`${original}.${name}`, name)},\n`)
    .join('')}})`

const OVERLAY = `function overlay(original, makers) {
  const members = Object.getOwnPropertyDescriptors(original);
  Object.keys(makers).filter((name) => name in members).forEach((name) => {
    let value;
    members[name] = { enumerable: true, configurable: true, get: () => value || (value = makers[name]()) };
  });
  return Object.defineProperties({}, members);
}
`

const commonPrelude = (sheet: string): string =>
  `const { nativeSheet } = require(${requestOf(sheet)});
const { styled } = require(${REACT});
const take = require(${RUNTIME}).classNamesFrom(styled, ${quoted(sheet)}, nativeSheet, !!module.hot);
if (module.hot) module.hot.accept();
${OVERLAY}`

/**
 * CommonJS, for Metro and Jest, which keeps React Native's exports lazy. `sheet` is the specifier
 * of the sheet, as this module imports it.
 */
export function commonJsCode(sheet: string): string {
  const animated = `  Animated: () => ${overlaid('plain.Animated', ANIMATED)},\n`
  return `const plain = require("react-native");
${commonPrelude(sheet)}module.exports = ${overlaid('plain', NAMES, animated)};\n`
}

/** The exports that `oneExportCode` can stand in for. */
export const CHANGED_EXPORTS = [...NAMES, 'Animated']

/** For Expo on the web, whose Babel preset imports each export of react-native-web from its own file. */
export function oneExportCode(sheet: string, name: string): string {
  const value = name === 'Animated' ? overlaid('plain', ANIMATED) : take('plain', name)
  return `const loaded = require(${quoted(`react-native-web/dist/exports/${name}`)});
const plain = loaded.__esModule ? loaded.default : loaded;
${commonPrelude(sheet)}Object.defineProperty(exports, "__esModule", { value: true });
exports.default = ${value};\n`
}

/** The stand-in's id in Vite. */
export const STAND_IN = '\0style-exports:react-native'

/** An ES module, for Vite, from which a bundler drops the components that the app does not import. */
export function esModuleCode(sheet: string, name: string): string {
  // Not every react-native-web has this one, and none draws it.
  const names = NAMES.filter((item) => item !== 'InputAccessoryView')
  const pure = (exported: string, call: string): string =>
    `export const ${exported} = /* @__PURE__ */ ${call};\n`
  return `import { ${[...names, 'Animated'].map((item) => `${item} as _${item}`).join(', ')} } from "react-native";
import { styled } from ${REACT};
import { classNamesFrom } from ${RUNTIME};
import { nativeSheet } from ${requestOf(sheet)};
export * from "react-native";
const take = /* @__PURE__ */ classNamesFrom(styled, ${quoted(name)}, nativeSheet, !!import.meta.hot);
if (import.meta.hot) import.meta.hot.accept();
${OVERLAY}${names.map((item) => pure(item, take(`_${item}`, item))).join('')}${pure('Animated', overlaid('_Animated', ANIMATED))}`
}
