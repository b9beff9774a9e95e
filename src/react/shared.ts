import type { Style as Props } from '../native/format.js'
import type { StyleVariables } from '../native/public-types.js'
import { classesOf } from '../native/resolver/elements.js'
import { remember, rememberRecent } from '../native/resolver/remember.js'
import { ancestorTables, askedOfAncestors } from './ancestors.js'
import { namedBeside } from './definition.js'
import type { Definition } from './definition.js'
import { readerOf } from './look.js'
import type { Reader } from './look.js'
import { placeIn } from './place.js'
import type { Place } from './place.js'
import type { Player } from './player.js'
import { EVENTS } from './states.js'
import type { StateEvent } from './states.js'

/** Components that selectors cannot tell apart share this, and so work it out once. */
interface Shared {
  place: Place
  reader: Reader
  /** Those of the states that selectors ask for. */
  events: StateEvent[]
}

/** Gives the look-up that each component of a definition makes in each render. */
export function sharing({ type, sheet, classes }: Definition, toCss: Player['toCss']) {
  const selected = new Set([...sheet.props, 'className'])
  const byPlace = new WeakMap<Place, Map<string, Shared>>()

  const add = (outer: Place, props: Props, states: string, key: string): Shared =>
    rememberRecent(
      remember(byPlace, outer, () => new Map()),
      key,
      () => {
        const disabled = states.includes('disabled')
        const state = {
          active: !disabled && states.includes('active'),
          hover: states.includes('hover'),
          focus: states.includes('focus'),
          disabled,
        }
        const classNames = classes.concat(props.className as string)
        const element = {
          classNames,
          type,
          state,
          props,
          variables: props.variables as StyleVariables,
        }
        const beside = [...(sheet.beside ?? []), ...ancestorTables]
        const asked = namedBeside({ beside }, classesOf(element), `<${type}`, '*')
        // A field may gain a class while it has the focus.
        if (type === 'TextInput' && 'className' in props) asked.push(':focus')
        // A state that is on has to end, also once no class asks for it.
        const events = EVENTS.filter(
          ([, name]) => asked.includes(`:${name}`) || states.includes(name),
        )
        const place = placeIn(outer, sheet, element)
        return { place, reader: readerOf(place, toCss), events }
      },
    )

  return (outer: Place, props: Props, states: string): Shared => {
    if (props.disabled || props['aria-disabled'] || props.editable === false) states += 'disabled'
    let key = states + ancestorTables.size
    if (props.variables) key += JSON.stringify(props.variables)
    for (const name in props) {
      if (selected.has(name) || askedOfAncestors.has(name))
        key += `\0${name} ${typeof props[name]} ${props[name]}`
    }
    return byPlace.get(outer)?.get(key) ?? add(outer, props, states, key)
  }
}
