import type { ReactElement } from 'react'
import type { Style as Props } from '../../format.js'
import type { Look } from '../look/look.js'
import type { Position } from '../tree/place.js'
import type { ChildCounter } from './positions.js'

/** What one component keeps between renders. */
export interface Kept extends ChildCounter {
  states: string
  /** Whether it uses the device's hooks. Decided at the mount, since the hooks must stay the same. */
  followsDevice?: boolean
  /** The element of the last render. The next five fields are what it was made from. */
  child?: ReactElement
  given?: Props
  ref?: unknown
  look?: Look
  watched?: string
  inner?: Position | false
  /** Plays its motion. It stays mounted, since `Animated` would otherwise leave its last values behind. */
  animator?: ReactElement
  /** The values of what is moving. */
  frame?: Props
  /** Holds the wrapped component's instance. */
  link?: { node?: unknown; set?(node: unknown): unknown }
}
