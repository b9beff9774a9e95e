export { resolveStyle } from './native/resolver/resolve-style.js'
export type {
  ClassNames,
  NativeSheet,
  NativeStyle,
  StyleContext,
  StyleElement,
} from './native/public-types.js'
