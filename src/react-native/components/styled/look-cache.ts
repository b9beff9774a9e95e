import type { Sheet, Style as Props } from '../../format.js'
import type { ClassNames, StyleVariables } from '../../public-types.js'
import { classesOf, positionKey } from '../../resolver/elements.js'
import { remember, rememberRecent } from '../../resolver/remember.js'
import { namedBeside } from './definition.js'
import type { Definition } from './definition.js'
import { fontSizeIn } from './given-style.js'
import { lookOf } from '../look/look.js'
import type { Look, LookSettings } from '../look/look.js'
import { placeIn } from '../tree/place.js'
import type { Place, Slot } from '../tree/place.js'
import { readerOf } from '../tree/reader.js'
import type { Reader } from '../tree/reader.js'
import { asked } from '../tree/sheets-in-use.js'
import type { Asked } from '../tree/sheets-in-use.js'
import { hasState, STATES } from './states.js'

/** Components that selectors cannot tell apart share this, and so work it out once. */
export interface Shared {
  /** For those inside the component. */
  slot: Slot
  reader: Reader<Look>
  /** The states that need handlers. */
  watched: string
  /** Whether a selector asks for the component's position. */
  needsPosition: boolean
}

type LookUp = (outer: Slot, props: Props, states: string) => Shared

const textOf = (classNames: unknown): string =>
  classesOf({ classNames: classNames as ClassNames }).join(' ')

function sharedOf(
  { type, sheet, classes, options, reachesBare }: Definition,
  settings: LookSettings,
  { place: outer, index, count }: Slot,
  props: Props,
  states: string,
): Shared {
  const isOn = (name: string): boolean => hasState(states, name)
  const disabled = isOn('disabled')
  const [own, given] = [textOf(classes).trim(), textOf(props.className)]
  const merge = options.find((option) => option.merge)?.merge
  const element = {
    classNames: merge ? merge(own, given) : `${own} ${given}`,
    type,
    state: {
      active: !disabled && isOn('active'),
      hover: isOn('hover'),
      focus: isOn('focus'),
      focusVisible: isOn('focusVisible'),
      disabled,
    },
    props,
    variables: props.variables as StyleVariables,
    fontSize: fontSizeIn(props.style),
    index,
    count,
  }
  const all = classesOf(element)
  const beside = [...(sheet.beside ?? []), ...asked.beside]
  const named = namedBeside({ beside }, all, `<${type}`, '*')
  // A field may gain a class while it has the focus.
  if (type === 'TextInput' && 'className' in props) named.push(':focus', ':focusVisible')
  const ofParent = classesOf(outer.elements.at(-1) ?? {}).map((name) => `${name}>`)
  const place = placeIn(outer, sheet, element)
  const reaches = props.className == null ? reachesBare : undefined
  return {
    slot: { place },
    reader: readerOf(place, (cascade) => lookOf(cascade, place, { ...settings, reaches })),
    // A state that is on has to end, also once no class asks for it.
    watched: STATES.filter((name) => named.includes(`:${name}`) || isOn(name))
      .map((name) => `${name};`)
      .join(''),
    needsPosition: asked.positions.some(
      (name) => name === '*' || [...all, ...ofParent].includes(name.slice(1)),
    ),
  }
}

/** Gives the look-up that each component of a definition makes in each render. */
export function sharing(definition: Definition, settings: LookSettings): LookUp {
  let known: Asked
  let sheet: Sheet
  let selected: Set<string>
  let byPlace: WeakMap<Place, Map<string, Shared>>

  const add = (slot: Slot, props: Props, states: string, key: string): Shared =>
    rememberRecent(
      remember(byPlace, slot.place, () => new Map()),
      key,
      () => sharedOf(definition, settings, slot, props, states),
    )

  return (slot, props, states) => {
    if (known !== asked || sheet !== definition.sheet) {
      known = asked
      sheet = definition.sheet
      selected = new Set([...sheet.props, ...asked.props])
      byPlace = new WeakMap()
    }
    if (props.disabled || props['aria-disabled'] || props.editable === false) states += 'disabled;'
    const { className, variables } = props
    // Most often this is the whole key, and a text that is written in place needs no new hash.
    let key = typeof className === 'string' ? className : `\0${className}`
    if (states) key += `\0${states}`
    if (variables) key += `\0${JSON.stringify(variables)}`
    const fontSize = fontSizeIn(props.style)
    if (fontSize) key += `\0${fontSize}`
    for (const name in props) {
      if (selected.has(name)) key += `\0${name} ${typeof props[name]} ${props[name]}`
    }
    const { place } = slot
    const byKey = byPlace.get(place)
    const shared = byKey?.get(key) ?? add({ place }, props, states, key)
    if (!shared.needsPosition) return shared
    key += `\0\0${positionKey(asked, slot)}`
    return byKey?.get(key) ?? add(slot, props, states, key)
  }
}
