import type { ComponentType } from 'react'
import type { Style } from '../native/format.js'
import type { Motion } from './motion/read-motion.js'

/** How a platform plays transitions and animations. Each platform's entry bundles only its own. */
export interface Player {
  /** For a browser: the style with the motion in it. */
  toCss?(style: Style, motion: Motion): Style
  /** For a phone: a component that plays the `MovingProps` that it gets. */
  animate?(Base: ComponentType<Style>): ComponentType<MovingProps>
}

export interface MovingProps {
  passed: Style
  look: { style: Style; motion?: Motion }
  /** The prop `style`. */
  own: unknown
}
