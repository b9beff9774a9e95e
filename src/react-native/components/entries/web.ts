import { toCss } from '../motion/to-css.js'
import { styledWith } from '../styled/styled.js'

export { StyleProvider } from '../provider.js'
export { setColorScheme } from '../device/device.js'
export { useColorScheme, useStyle, useVariable } from '../hooks.js'
export const styled = /* @__PURE__ */ styledWith({ toCss })
