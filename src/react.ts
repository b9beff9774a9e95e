// For Node and test runners. Bundlers get `react/web-entry.ts` or `react/phone-entry.ts` in its place.
import { Platform } from 'react-native'
import type { Styled } from './react/api-types.js'
import { toCss } from './react/motion/to-css.js'
import { animate } from './react/motion/mover.js'
import { styledWith } from './react/styled.js'

export type {
  StyledComponent,
  StyledOptions,
  StyledProps,
  StyleProviderProps,
} from './react/api-types.js'
export { StyleProvider } from './react/provider.js'
export { useStyle, useVariable } from './react/hooks.js'

/** A component that takes its style from classes of a sheet, by its props, state and ancestors. */
export const styled: Styled = /* @__PURE__ */ styledWith(
  Platform.OS === 'web' ? { toCss } : { animate },
)
