import { ANIMATED, COMPONENTS } from './components.js'
import type { Components } from './components.js'
import { OUR_PACKAGE } from './importers.js'

// A stand-in is a generated module that is imported in place of `react-native` or of a library.
// These are the pieces that its CommonJS and its ES form share.

export const quoted = JSON.stringify

/** What the stand-ins import of ours. */
export const ENTRIES = {
  react: `${OUR_PACKAGE}/react`,
  classNames: `${OUR_PACKAGE}/internal/class-names`,
  warning: `${OUR_PACKAGE}/internal/ignored-class-name`,
}

/** A library's stand-in imports the real one by this prefix and its name. The host resolves that. */
export const ORIGINAL = 'style-exports-original:'

/** Makes the code of what replaces a component. `original` is code too. */
export type Replace = (original: string, name: string) => string

/** `take` makes a component take `className`. */
export const taking =
  (components: Components): Replace =>
  (original, name) =>
    `take(${original}, ${quoted({ type: name, ...components[name] })})`

export const warning: Replace = (original, name) => `warnOfClassName(${original}, ${quoted(name)})`

/** The code of a copy of `original` in which these members are replaced. No getter runs. */
export const overlaid = (original: string, names: string[], replace: Replace): string =>
  `overlay(${original}, {\n${names
    .map((name) => `  ${name}: () => ${replace(`${original}.${name}`, name)},\n`)
    .join('')}})`

/** The exports of React Native that a stand-in replaces. */
export const REPLACED_EXPORTS = [...Object.keys(COMPONENTS), 'Animated']

/** Also replaces the components inside `Animated`. */
export const withAnimated =
  (replace: Replace): Replace =>
  (original, name) =>
    name === 'Animated' ? overlaid(original, ANIMATED, replace) : replace(original, name)

export const OVERLAY = `function overlay(original, makers) {
  const members = Object.getOwnPropertyDescriptors(original);
  Object.keys(makers).filter((name) => name in members).forEach((name) => {
    let value;
    members[name] = { enumerable: true, configurable: true, get: () => value || (value = makers[name]()) };
  });
  return Object.defineProperties({}, members);
}
`
