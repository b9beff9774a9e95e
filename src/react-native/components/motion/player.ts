import type { ReactElement } from 'react'
import type { Style } from '../../format.js'
import type { Kept } from '../styled/kept.js'
import type { Look, LookSettings } from '../look/look.js'
import type { Update } from '../styled/states.js'

/** How a platform plays transitions and animations. Each platform's entry bundles only its own. */
export interface Player extends Pick<LookSettings, 'toCss'> {
  /**
   * For a phone: adds what is moving to the `passed` props, and gives the element that moves it.
   * `own` is the prop `style`, and `kept` is still that of the render before.
   */
  animate?(passed: Style, look: Look, own: unknown, kept: Kept, update: Update<Kept>): ReactElement
}
