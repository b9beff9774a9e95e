import { animate } from '../motion/animator.js'
import { styledWith } from '../styled/styled.js'

export { StyleProvider } from '../provider.js'
export { setColorScheme } from '../device/device.js'
export { useColorScheme, useStyle, useVariable } from '../hooks.js'
export const styled = /* @__PURE__ */ styledWith({ animate })
