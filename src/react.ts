// For Node, test runners, and a bundler that asserts both `browser` and `react-native`. Other
// bundlers get one of `components/entries/` in its place, which is smaller.
import { Platform } from 'react-native'
import type { Styled } from './react-native/components/api-types.js'
import { toCss } from './react-native/components/motion/to-css.js'
import { animate } from './react-native/components/motion/animator.js'
import { styledWith } from './react-native/components/styled/styled.js'

export type {
  StyledComponent,
  StyledOptions,
  StyledProps,
  StyleProviderProps,
} from './react-native/components/api-types.js'
export { StyleProvider } from './react-native/components/provider.js'
export { setColorScheme } from './react-native/components/device/device.js'
export { useColorScheme, useStyle, useVariable } from './react-native/components/hooks.js'

/** A component that takes its style from classes of a sheet, by its props, state and ancestors. */
export const styled: Styled = /* @__PURE__ */ styledWith(
  Platform.OS === 'web' ? { toCss } : { animate },
)
