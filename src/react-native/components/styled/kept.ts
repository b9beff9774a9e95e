import type { ReactElement } from 'react'
import type { Style as Props } from '../../format.js'
import type { Look } from '../look/look.js'
import type { Slot } from '../tree/place.js'
import type { Seating } from './positions.js'

/** What one component keeps between renders. */
export interface Kept extends Seating {
  states: string
  /** Settled at the mount, since the hooks must stay the same. */
  follows?: boolean
  /** The last child, and what it was made of. */
  child?: ReactElement
  given?: Props
  ref?: unknown
  look?: Look
  watched?: string
  inner?: Slot | false
  /** What plays its motion. It stays, since only then does `Animated` take back what it has set. */
  mover?: ReactElement
  /** The values of what is moving. */
  frame?: Props
  /** Holds the wrapped component's instance. */
  link?: { node?: unknown; set?(node: unknown): unknown }
}
