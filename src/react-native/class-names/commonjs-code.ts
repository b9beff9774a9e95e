import {
  ENTRIES,
  ORIGINAL,
  overlaid,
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

// The stand-ins for Metro and Jest. They are CommonJS, which keeps React Native's exports lazy.

/** Code by the name of what it stands in for: `react-native`, one of its exports, or a library. */
type StandIns = Array<[name: string, code: string]>

/** Expo's Babel preset imports each export of react-native-web from its own file. */
const forEachExport = (prelude: string, replace: Replace): StandIns =>
  REPLACED_EXPORTS.map((name) => [
    name,
    `const loaded = require(${quoted(`react-native-web/dist/exports/${name}`)});
const plain = loaded.__esModule ? loaded.default : loaded;
${prelude}Object.defineProperty(exports, "__esModule", { value: true });
exports.default = ${replace('plain', name)};\n`,
  ])

/**
 * Those whose components take `className`. `sheet` is the sheet's specifier, as they import it.
 * Each accepts an edit to the sheet, so the app's modules do not run again and keep their state.
 */
export function takingStandIns(sheet: string): StandIns {
  const prelude = `const { nativeSheet } = require(${quoted(`${sheet}?export=native`)});
const { styled } = require(${quoted(ENTRIES.react)});
const take = require(${quoted(ENTRIES.classNames)}).classNamesFrom(styled, ${quoted(sheet)}, nativeSheet, !!module.hot);
if (module.hot) module.hot.accept();
${OVERLAY}`
  const whole = (specifier: string, names: string[], replace: Replace): string =>
    `const plain = require(${quoted(specifier)});\n${prelude}module.exports = ${overlaid('plain', names, replace)};\n`
  const replace = withAnimated(taking(COMPONENTS))
  return [
    ['react-native', whole('react-native', REPLACED_EXPORTS, replace)],
    ...forEachExport(prelude, replace),
    ...[...WRAPPED_LIBRARIES].map(([name, components]): StandIns[0] => [
      name,
      whole(ORIGINAL + name, Object.keys(components), taking(components)),
    ]),
  ]
}

/** Those whose components are the plain ones, and warn of a `className`. */
export function warningStandIns(): StandIns {
  const prelude = `const { warnOfClassName } = require(${quoted(ENTRIES.warning)});\n${OVERLAY}`
  const replace = withAnimated(warning)
  // A proxy, so that a package which patches React Native's exports still changes the real ones.
  const whole = `const plain = require("react-native");
${prelude}const replaced = ${overlaid('plain', REPLACED_EXPORTS, replace)};
const names = new Set(${quoted(REPLACED_EXPORTS)});
module.exports = new Proxy(plain, { get: (_, name) => (names.has(name) ? replaced : plain)[name] });\n`
  return [['react-native', whole], ...forEachExport(prelude, replace)]
}
