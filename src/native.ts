export { resolveStyle } from './react-native/resolver/resolve-style.js'
export type {
  ClassNames,
  NativeSheet,
  NativeStyle,
  StyleContext,
  StyleElement,
} from './react-native/public-types.js'
