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
import type { Place, Position } from '../tree/place.js'
import { readerOf } from '../tree/reader.js'
import type { Reader } from '../tree/reader.js'
import { selectorNeeds } from '../tree/sheets-in-use.js'
import type { SelectorNeeds } from '../tree/sheets-in-use.js'
import { hasState, STATES } from './states.js'

/** Components that selectors cannot tell apart share this, and so work it out once. */
export interface Shared {
  /** What the component's children get as their position. */
  position: Position
  reader: Reader<Look>
  /** The states that need handlers. */
  watched: string
  /** Whether a selector asks for the component's position. */
  needsPosition: boolean
}

type LookUp = (outer: Position, props: Props, states: string) => Shared

const textOf = (classNames: unknown): string =>
  classesOf({ classNames: classNames as ClassNames }).join(' ')

function sharedOf(
  { type, sheet, classes, options, appliesWithoutClassName }: Definition,
  settings: LookSettings,
  { place: outer, index, count }: Position,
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
  const beside = [...(sheet.beside ?? []), ...selectorNeeds.beside]
  const named = namedBeside({ beside }, all, `<${type}`, '*')
  // A field may gain a `focus:` class while it has the focus, so it always watches for that.
  if (type === 'TextInput' && 'className' in props) named.push(':focus', ':focusVisible')
  const ofParent = classesOf(outer.elements.at(-1) ?? {}).map((name) => `${name}>`)
  const place = placeIn(outer, sheet, element)
  const applies = props.className == null ? appliesWithoutClassName : undefined
  return {
    position: { place },
    reader: readerOf(place, (cascade) => lookOf(cascade, place, { ...settings, applies })),
    // A state that is on keeps its handlers even if no class needs it now, or it would never turn off.
    watched: STATES.filter((name) => named.includes(`:${name}`) || isOn(name))
      .map((name) => `${name};`)
      .join(''),
    needsPosition: selectorNeeds.positions.some(
      (name) => name === '*' || [...all, ...ofParent].includes(name.slice(1)),
    ),
  }
}

/** Gives the function by which a component finds its `Shared` in each render. Each definition has its own cache. */
export function cachedLookUp(definition: Definition, settings: LookSettings): LookUp {
  let known: SelectorNeeds
  let sheet: Sheet
  let selected: Set<string>
  let byPlace: WeakMap<Place, Map<string, Shared>>

  const add = (position: Position, props: Props, states: string, key: string): Shared =>
    rememberRecent(
      remember(byPlace, position.place, () => new Map()),
      key,
      () => sharedOf(definition, settings, position, props, states),
    )

  return (position, props, states) => {
    if (known !== selectorNeeds || sheet !== definition.sheet) {
      known = selectorNeeds
      sheet = definition.sheet
      selected = new Set([...sheet.props, ...selectorNeeds.props])
      byPlace = new WeakMap()
    }
    if (props.disabled || props['aria-disabled'] || props.editable === false) states += 'disabled;'
    const { className, variables } = props
    // Most keys are only the `className`. Using that very string saves the engine from hashing a new one.
    let key = typeof className === 'string' ? className : `\0${className}`
    if (states) key += `\0${states}`
    if (variables) key += `\0${JSON.stringify(variables)}`
    const fontSize = props.style && fontSizeIn(props.style)
    if (fontSize) key += `\0${fontSize}`
    for (const name in props) {
      if (selected.has(name)) key += `\0${name} ${typeof props[name]} ${props[name]}`
    }
    const { place } = position
    const byKey = byPlace.get(place)
    const shared = byKey?.get(key) ?? add({ place }, props, states, key)
    if (!shared.needsPosition) return shared
    key += `\0\0${positionKey(selectorNeeds, position)}`
    return byKey?.get(key) ?? add(position, props, states, key)
  }
}
