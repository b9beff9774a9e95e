import type { Style as Props } from '../native/format.js'
import type { Handler } from './props.js'

// The states that are on in a component are one text of their names, which serves as a key.

export type StateEvent = [handler: string, state: string, starts: boolean]
export type Update = (change: <Kept extends { states: string }>(last: Kept) => Kept) => void

export const EVENTS: StateEvent[] = [
  ['onPressIn', 'active', true],
  ['onPressOut', 'active', false],
  ['onHoverIn', 'hover', true],
  ['onHoverOut', 'hover', false],
  ['onPointerEnter', 'hover', true],
  ['onPointerLeave', 'hover', false],
  ['onFocus', 'focus', true],
  ['onBlur', 'focus', false],
]

/** Handlers that keep the states current, and then call the user's. */
export function handlersOf(events: StateEvent[], props: Props, update: Update): Props {
  const handlers: Record<string, Handler> = {}
  for (const [handler, name, starts] of events) {
    handlers[handler] = (...args) => {
      update((last) => ({ ...last, states: last.states.replace(name, '') + (starts ? name : '') }))
      return (props[handler] as Handler | undefined)?.(...args)
    }
  }
  return handlers
}
