import { createElement, forwardRef, useContext, useMemo, useState } from 'react'
import type { ComponentType, ElementType } from 'react'
import { Animated, StyleSheet } from 'react-native'
import type { Sheet } from '../native/format.js'
import type { ClassNames, NativeSheet, StyleVariables } from '../native/public-types.js'
import { cacheKey, classesOf, openSheet } from '../native/resolver/elements.js'
import { rememberRecent } from '../native/resolver/remember.js'
import { rulesFor } from '../native/resolver/rule-index.js'
import type {
  KnownClasses,
  StyledComponent,
  StyledOptions,
  StyledProps,
} from './component-types.js'
import { IS_WEB } from './device.js'
import { mergeSheets } from './merge-sheets.js'
import { Moving } from './motion/moving.js'
import { namedBeside } from './named-beside.js'
import { namedProps, PlaceContext, placeIn } from './place.js'
import { useLook } from './use-look.js'

type Props = Record<string, unknown>
type Defaults = StyledOptions<Props>['props']

interface Definition {
  Base: ComponentType<Props>
  sheet: Sheet
  classes: string[]
  /** Of a component that was styled again, the outermost first. */
  defaults: Defaults[]
  forward: readonly string[]
}

/** For each state, the events that start it and those that end it. */
const EVENTS = {
  active: { onPressIn: true, onPressOut: false },
  hover: { onHoverIn: true, onPointerEnter: true, onHoverOut: false, onPointerLeave: false },
  focus: { onFocus: true, onBlur: false },
}

const definitions = new WeakMap<object, Definition>()

function nameOf(component: unknown): string | undefined {
  const { displayName, name, render, type } = (component ?? {}) as Record<string, string>
  return typeof component === 'string'
    ? component
    : displayName || name || nameOf(render ?? type ?? '')
}

function withDefaults(given: Props, defaults: Defaults): Props {
  const props = { ...given }
  const values = typeof defaults === 'function' ? defaults(given) : defaults
  for (const name in values) if (props[name] === undefined) props[name] = values[name]
  return props
}

/** Moves the custom properties of `style` to `variables`. */
function splitStyle({ style, variables }: Props): [style: unknown, variables?: StyleVariables] {
  const entries = Object.entries((typeof style === 'object' && StyleSheet.flatten(style)) || {})
  const custom = entries.filter(([key]) => key.startsWith('--'))
  if (custom.length === 0) return [style, variables as StyleVariables]
  const rest = entries.filter((entry) => !custom.includes(entry))
  return [
    Object.fromEntries(rest),
    { ...(variables as object), ...Object.fromEntries(custom) } as StyleVariables,
  ]
}

function componentOf({ Base, sheet, classes, defaults, forward }: Definition) {
  const type = nameOf(Base)
  const stopped = [...namedBeside(sheet, classes), 'className', 'variables'].filter(
    (name) => !/^(disabled$|aria-)/.test(name) && !forward.includes(name),
  )
  const askedFor = new Map<string, Set<string>>()
  const canMove = (rules = sheet.rules): boolean => !IS_WEB && rules.some(({ motion }) => motion)
  const Animatable = canMove() && Animated.createAnimatedComponent(Base)
  const alwaysMoves = canMove(rulesFor(sheet, classes))
  const ownNames = classes.join(' ')

  return forwardRef<unknown, Props>((given, ref) => {
    const outer = useContext(PlaceContext)
    const props = defaults.reduce(withDefaults, given)
    // To become an animated component later would mount it anew, so it is one from the start.
    const [events, setEvents] = useState<Props>({ moves: 'className' in props })
    const classNames = [ownNames, props.className as ClassNames].flat()
    const [style, variables] = splitStyle(props)
    const disabled = !!(props.disabled || props['aria-disabled'] || props.editable === false)
    const state = { ...events, active: !disabled && !!events.active, disabled }
    const element = { classNames, type, state, props, variables, sheet }
    const place = placeIn(outer, sheet, cacheKey(sheet, [element], {}), () => ({
      ...outer,
      elements: [...outer.elements, { ...element, props: namedProps(sheet, props) }],
      isVarying: outer.isVarying || !!variables,
    }))
    const look = useLook(sheet, place)

    const child = useMemo(() => {
      const { motion, parts } = look
      const isAnimated = Animatable && (alwaysMoves || events.moves || motion)
      const isFunction = typeof style === 'function'
      const passed: Props = { ...props, ref, style: style ? [look.style, style] : look.style }
      if (isFunction) passed.style = (own: unknown) => [look.style, style(own)]
      for (const name of stopped) delete passed[name]
      for (const [name, part] of Object.entries(parts)) {
        const own = props[name]
        passed[name] = name.endsWith('Style') ? (own ? [part, own] : part) : (own ?? part.color)
      }
      const asked = rememberRecent(askedFor, classNames.join(), () =>
        namedBeside(sheet, [...classesOf(element), `<${type}`, '*']),
      )
      for (const [name, handlers] of Object.entries(EVENTS)) {
        // `Animated` cannot see into a function, so there we call it, and need the state for that.
        if (!asked.has(`:${name}`) && !(isAnimated && isFunction)) continue
        for (const [handler, isOn] of Object.entries(handlers)) {
          passed[handler] = (...args: unknown[]) => {
            setEvents((last) => (!!last[name] === isOn ? last : { ...last, [name]: isOn }))
            return (props[handler] as ((...args: unknown[]) => unknown) | undefined)?.(...args)
          }
        }
      }
      if (!isAnimated) return createElement(Base, passed)
      const { active: pressed, hover: hovered, focus: focused } = state as Props
      const own = isFunction ? style({ pressed, hovered, focused }) : style
      return createElement(Moving, { Animatable, passed, look, own })
      // The place changes with any ancestor. Unless the look has too, the component is left alone.
    }, [given, ref, look, isAnimatedFunction(style) && events])
    return createElement(PlaceContext.Provider, { value: place }, child)
  })
}

const isAnimatedFunction = (style: unknown): boolean => !IS_WEB && typeof style === 'function'

/** A component that takes its style from classes of a sheet, by its props, state and ancestors. */
export function styled<
  Component extends ElementType,
  Classes,
  const Names extends ClassNames<KnownClasses<Classes>> = undefined,
  const Forward extends string = never,
  const Given extends Partial<StyledProps<Component, Classes, Names, Forward>> = Record<
    never,
    never
  >,
>(
  component: Component,
  nativeSheet: NativeSheet<Classes>,
  classNames?: Names,
  options: StyledOptions<StyledProps<Component, Classes, Names, Forward>, Given, Forward> = {},
): StyledComponent<StyledProps<Component, Classes, Names, Forward>, keyof Given> {
  const sheet = openSheet(nativeSheet)
  if (!component || (typeof (classNames ?? '') === 'object') !== Array.isArray(classNames)) {
    throw TypeError("Write: styled(Component, nativeSheet, 'class names', options)")
  }
  const inner = definitions.get(component as object)
  const definition: Definition = {
    Base: inner?.Base ?? (component as Definition['Base']),
    sheet: inner && inner.sheet !== sheet ? mergeSheets(inner.sheet, sheet) : sheet,
    classes: [...(inner?.classes ?? []), ...classesOf({ classNames })],
    defaults: [(options as StyledOptions<Props>).props ?? [], inner?.defaults ?? []].flat(),
    forward: [...(inner?.forward ?? []), ...(options.forward ?? [])],
  }
  const Styled = componentOf(definition)
  Styled.displayName = `Styled(${nameOf(definition.Base)})`
  definitions.set(Styled, definition)
  return Styled as never
}
