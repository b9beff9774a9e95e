import type { Style as Props } from '../native/format.js'
import type { StyleVariables } from '../native/public-types.js'
import { classesOf } from '../native/resolver/elements.js'
import { remember, rememberRecent } from '../native/resolver/remember.js'
import { namedBeside } from './definition.js'
import type { Definition } from './definition.js'
import { readerOf } from './look.js'
import type { Reader } from './look.js'
import { placeIn } from './place.js'
import type { Place } from './place.js'
import type { Player } from './player.js'

type StateEvent = [handler: string, state: string, starts: boolean]

/** Components that selectors cannot tell apart share this, and so work it out once. */
interface Shared {
  place: Place
  reader: Reader
  /** Those of the states that selectors ask for. */
  events: StateEvent[]
}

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

/** The states that are on are one text of their names, which serves as a key. */
export const withState = (states: string, name: string, isOn: boolean): string =>
  states.replace(name, '') + (isOn ? name : '')

/** Gives the look-up that each component of a definition makes in each render. */
export function sharing({ type, sheet, classes }: Definition, toCss: Player['toCss']) {
  const selected = new Set([...sheet.props, 'className'])
  const byPlace = new WeakMap<Place, Map<string, Shared>>()

  return (outer: Place, props: Props, states: string): Shared => {
    const disabled = !!(props.disabled || props['aria-disabled'] || props.editable === false)
    const variables = props.variables as StyleVariables | undefined
    let key = disabled ? `${states}disabled` : states
    if (variables) key += JSON.stringify(variables)
    for (const name in props) {
      if (selected.has(name)) key += `\0${name} ${typeof props[name]} ${props[name]}`
    }
    const create = (): Shared => {
      const state = {
        active: !disabled && states.includes('active'),
        hover: states.includes('hover'),
        focus: states.includes('focus'),
        disabled,
      }
      const classNames = classes.concat(props.className as string)
      const element = { classNames, type, state, props, variables }
      const asked = namedBeside(sheet, classesOf(element), `<${type}`, '*')
      const events = EVENTS.filter(([, name]) => asked.includes(`:${name}`))
      const place = placeIn(outer, sheet, element)
      return { place, reader: readerOf(place, toCss), events }
    }
    const known = remember(byPlace, outer, () => new Map())
    return known.get(key) ?? rememberRecent(known, key, create)
  }
}
