import type { Style as Props } from '../../format.js'
import type { Handler } from './props.js'

// The states that are on in a component are one text of their names, which serves as a key.

export type Update<Kept> = (change: (last: Kept) => Kept) => void

export const STATES = ['active', 'hover', 'focus']

type Events = [state: string, starts: string, ends: string]

const HOVER: Events = ['hover', 'HoverIn PointerEnter', 'HoverOut PointerLeave']
const FOCUS: Events = ['focus', 'Focus', 'Blur']
const PRESS: Events = ['active', 'PressIn', 'PressOut']
/** These only watch, so a press still reaches a parent. A mouse gives no touches. */
const TOUCH: Events = [
  'active',
  'TouchStart PointerDown',
  'TouchEnd TouchCancel PointerUp PointerCancel PointerLeave',
]

/** A view has no press of its own. A component that we do not know may be of either kind. */
function eventsOf(type: string, props: Props): Events[] {
  const isView = /(View|Text|Image|Background|List)\)?$/.test(type)
  const isButton = props.onPress || props.onLongPress || /Pressable|Touchable/.test(type)
  return [
    HOVER,
    FOCUS,
    ...(isView || !isButton ? [TOUCH] : []),
    ...(isButton || !isView ? [PRESS] : []),
  ]
}

/** Adds handlers that keep these states current, and then call the user's. */
export function watchStates<Kept extends { states: string }>(
  passed: Props,
  watched: string,
  type: string | undefined,
  update: Update<Kept>,
): void {
  for (const [state, ...sides] of eventsOf(`${type}`, passed)) {
    if (!watched.includes(state)) continue
    sides.forEach((names, ends) => {
      for (const name of names.split(' ')) {
        const next = passed[`on${name}`] as Handler | undefined
        passed[`on${name}`] = (...args: unknown[]) => {
          update((last) => ({
            ...last,
            states: last.states.replace(state, '') + (ends ? '' : state),
          }))
          return next?.(...args)
        }
      }
    })
  }
}
