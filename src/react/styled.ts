import { createElement, forwardRef, useContext, useMemo, useState } from 'react'
import type { ComponentType } from 'react'
import { StyleSheet } from 'react-native'
import type { Sheet, Style as Props } from '../native/format.js'
import type { ClassNames, NativeSheet, StyleVariables } from '../native/public-types.js'
import { classesOf, openSheet } from '../native/resolver/elements.js'
import { rulesFor } from '../native/resolver/rule-index.js'
import type { Styled, StyledOptions } from './component-types.js'
import { mergeSheets } from './merge-sheets.js'
import { PlaceContext, placeIn } from './place.js'
import type { Player } from './player.js'
import { useLook } from './use-look.js'

type Handler = (...args: unknown[]) => unknown

interface Definition {
  Base: ComponentType<Props>
  sheet: Sheet
  /** Of a component that was styled again, the outermost first. */
  options: Array<StyledOptions<Props>>
  classes: string[]
}

/** For each state, the events that start it and those that end it. */
const EVENTS = {
  active: { onPressIn: true, onPressOut: false },
  hover: { onHoverIn: true, onPointerEnter: true, onHoverOut: false, onPointerLeave: false },
  focus: { onFocus: true, onBlur: false },
}

const definitions = new WeakMap<object, Definition>()

/** `memo` and `forwardRef` keep the function that has the name. */
function nameOf(component: unknown): string | undefined {
  const { displayName, name, render, type = render } = component as Record<string, string>
  return displayName || name || (type && nameOf(type))
}

/** The props and `:states` that selectors name beside any of these. */
const namedBeside = ({ beside = [] }: Sheet, names: string[]): string[] =>
  beside.flatMap((table) => names.flatMap((name) => table[name] ?? []))

const dotted = (name: string): string => `.${name}`

function withDefaults(given: Props, { props: defaults }: StyledOptions<Props>): Props {
  const values = typeof defaults === 'function' ? defaults(given) : defaults
  const props = { ...given }
  for (const name in values) if (props[name] === undefined) props[name] = values[name]
  return props
}

/** Moves the custom properties of `style` to `variables`. */
function splitStyle({ style, variables }: Props): [style: unknown, variables?: unknown] {
  const flat = { ...(typeof style === 'object' && StyleSheet.flatten(style)) }
  for (const key in flat) {
    if (!key.startsWith('--')) continue
    variables = { ...(variables as object), [key]: flat[key] }
    delete flat[key]
    style = flat
  }
  return [style, variables]
}

function componentOf({ Base, sheet, options, classes }: Definition, { toCss, animate }: Player) {
  const type = nameOf(Base)
  const stopped = [...namedBeside(sheet, classes.map(dotted)), 'className', 'variables'].filter(
    (name) =>
      !/^(disabled$|aria-)/.test(name) && !options.some(({ forward }) => forward?.includes(name)),
  )
  const Moving = sheet.stillness && animate?.(Base)
  const alwaysMoves = rulesFor(sheet, classes).some(({ motion }) => motion)

  return forwardRef<unknown, Props>((given, ref) => {
    const props = options.reduce(withDefaults, given)
    // To become an animated component later would mount it anew, so it is one from the start.
    const [events, setEvents] = useState<Props>({ moves: alwaysMoves || 'className' in props })
    const [style, variables] = splitStyle(props)
    const disabled = !!(props.disabled || props['aria-disabled'] || props.editable === false)
    const state = { ...events, active: !disabled && !!events.active, disabled }
    const classNames = classes.concat(props.className as string)
    const element = { classNames, type, state, props, variables: variables as StyleVariables }
    const place = placeIn(useContext(PlaceContext), sheet, element)
    const look = useLook(place, toCss)
    const isAnimated = Moving && (events.moves || look.motion)
    const styleFor = typeof style === 'function' && (style as Handler)
    // `Animated` cannot see into a function, so there we call it, and need the state for that.
    const callsStyle = isAnimated && styleFor

    const render = () => {
      const passed: Props = { ...props, ref, style: style ? [look.style, style] : look.style }
      if (styleFor) passed.style = (own: unknown) => [look.style, styleFor(own)]
      for (const name of stopped) delete passed[name]
      for (const [name, part] of Object.entries(look.parts)) {
        const own = props[name]
        passed[name] = name.endsWith('Style') ? (own ? [part, own] : part) : (own ?? part.color)
      }
      const asked = namedBeside(sheet, [...classesOf(element).map(dotted), `<${type}`, '*'])
      for (const [name, handlers] of Object.entries(EVENTS)) {
        if (!callsStyle && !asked.includes(`:${name}`)) continue
        for (const [handler, isOn] of Object.entries(handlers)) {
          passed[handler] = (...args: unknown[]) => {
            setEvents((last) => ({ ...last, [name]: isOn }))
            return (props[handler] as Handler | undefined)?.(...args)
          }
        }
      }
      const own = callsStyle ? callsStyle({ pressed: state.active }) : style
      return isAnimated ? createElement(Moving, { passed, look, own }) : createElement(Base, passed)
    }
    // The place changes with any ancestor. Unless the look has too, the component is left alone.
    const child = useMemo(render, [given, ref, look, callsStyle && events])
    return createElement(PlaceContext.Provider, { value: place }, child)
  })
}

export const styledWith = (player: Player): Styled =>
  ((
    component: Definition['Base'],
    nativeSheet: NativeSheet,
    classNames: ClassNames,
    options: StyledOptions<Props> = {},
  ) => {
    const sheet = openSheet(nativeSheet)
    if (!component || (classNames && !(classNames as string).concat)) {
      throw TypeError("Write: styled(Component, nativeSheet, 'class names', options)")
    }
    const inner = definitions.get(component) ?? { Base: component, sheet, options: [], classes: [] }
    const definition: Definition = {
      Base: inner.Base,
      sheet: inner.sheet === sheet ? sheet : mergeSheets(inner.sheet, sheet),
      options: [options, ...inner.options],
      classes: [...inner.classes, ...classesOf({ classNames })],
    }
    const Component = componentOf(definition, player)
    Component.displayName = `Styled(${nameOf(inner.Base)})`
    definitions.set(Component, definition)
    return Component
  }) as Styled
