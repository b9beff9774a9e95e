import type { Style as Props } from '../../format.js'
import type { Handler } from './props.js'

// A set of states is one text, such as `hover;focus;`, so that it can serve as a cache key.

export type Update<Kept> = (change: (last: Kept) => Kept) => void

export const STATES = ['active', 'hover', 'focus', 'focusVisible']

export const hasState = (states: string, name: string): boolean => states.includes(`${name};`)

type Events = [state: string, starts: string, ends: string]

const HOVER: Events = ['hover', 'HoverIn PointerEnter', 'HoverOut PointerLeave']
const FOCUS: Events = ['focus', 'Focus', 'Blur']
/** A key makes visible the focus that a click gave. */
const FOCUS_VISIBLE: Events = ['focusVisible', 'Focus KeyUp', 'Blur']
const PRESS: Events = ['active', 'PressIn', 'PressOut']
/** These only watch, so a press still reaches a parent. A mouse gives no touches. */
const TOUCH: Events = [
  'active',
  'TouchStart PointerDown',
  'TouchEnd TouchCancel PointerUp PointerCancel PointerLeave',
]

/** A view has no press of its own. An unknown component may be a view or a button, so it gets both. */
function eventsOf(type: string, props: Props): Events[] {
  const isView = /(View|Text|Image|Background|List)\)?$/.test(type)
  const isButton = props.onPress || props.onLongPress || /Pressable|Touchable/.test(type)
  return [
    HOVER,
    FOCUS,
    FOCUS_VISIBLE,
    ...(isView || !isButton ? [TOUCH] : []),
    ...(isButton || !isView ? [PRESS] : []),
  ]
}

/** A browser decides by itself. On a phone, only a text field or a keyboard gives the focus. */
const showsFocus = (event: unknown): boolean =>
  (event as { currentTarget?: Partial<Element> })?.currentTarget?.matches?.(':focus-visible') ??
  true

/** Adds handlers that keep these states current, and then call the user's. */
export function watchStates<Kept extends { states: string }>(
  passed: Props,
  watched: string,
  type: string | undefined,
  update: Update<Kept>,
): void {
  for (const [state, ...sides] of eventsOf(`${type}`, passed)) {
    if (!hasState(watched, state)) continue
    sides.forEach((names, ends) => {
      for (const name of names.split(' ')) {
        const next = passed[`on${name}`] as Handler | undefined
        passed[`on${name}`] = (...args: unknown[]) => {
          const isOn = !ends && (state !== 'focusVisible' || showsFocus(args[0]))
          update((last) => ({
            ...last,
            states: last.states.replace(`${state};`, '') + (isOn ? `${state};` : ''),
          }))
          return next?.(...args)
        }
      }
    })
  }
}
