import { animate } from './motion/moving.js'
import { styledWith } from './styled.js'

export { StyleProvider } from './provider.js'
export { useStyle } from './use-style.js'
export const styled = /* @__PURE__ */ styledWith({ animate })
