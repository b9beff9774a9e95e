import { forwardRef, useContext, useEffect, useMemo, useRef, useState } from 'react'
import type { ReactElement } from 'react'
import { Fragment, jsx, jsxs } from 'react/jsx-runtime'
import { Text, View } from 'react-native'
import type { Style as Props } from '../native/format.js'
import { rulesFor } from '../native/resolver/rule-index.js'
import { namedBeside } from './definition.js'
import type { Definition } from './definition.js'
import { useLook } from './look.js'
import type { Look, Reader } from './look.js'
import { PlaceContext, provide } from './place.js'
import type { Player } from './player.js'
import { withDefaults, withVariables } from './props.js'
import { EVENTS, sharing, withState } from './shared.js'

type Handler = (...args: unknown[]) => unknown

interface LateProps {
  reader: Reader
  look: Look
  setStates(change: (last: string) => string): void
}

/** Renders a component again for the device, where its rules came to read that after its mount. */
function LateFollower({ reader, look, setStates }: LateProps): null {
  const isOutdated = useLook(reader) !== look
  useEffect(() => {
    if (isOutdated) setStates((last) => withState(last, 'turn', !last.includes('turn')))
  })
  return null
}

export function componentOf(definition: Definition, { toCss, animate }: Player) {
  const { Base, sheet, options, classes } = definition
  const stopped = [...namedBeside(sheet, classes), 'className', 'variables'].filter(
    (name) =>
      !/^(disabled$|aria-)/.test(name) && !options.some(({ forward }) => forward?.includes(name)),
  )
  const Moving = sheet.stillness && animate?.(Base)
  const alwaysMoves = rulesFor(sheet, classes).some(({ motion }) => motion)
  // These two show nothing but their children, so one that has none needs no provider.
  const providesInside = Base === View || Base === Text
  const sharedIn = sharing(definition, toCss)

  return forwardRef<unknown, Props>((given, ref) => {
    const props = withVariables(options.reduce(withDefaults, given))
    const { style, children } = props
    const [states, setStates] = useState('')
    const { place, reader, events } = sharedIn(useContext(PlaceContext), props, states)
    const current = reader.onDevice()
    // Settled at the mount: the hooks must stay the same, and so must the type of the child.
    const { follows, moves } = useRef({
      follows: reader.followsDevice,
      moves: alwaysMoves || 'className' in props,
    }).current
    // A subscription adds a fifth to the cost of a component, so only those that need one have it.
    const look = follows ? useLook(reader) : current
    const isAnimated = Moving && (moves || look.motion)
    const styleFor = typeof style === 'function' && (style as Handler)
    // `Animated` cannot see into a function, so there we call it, and need the state for that.
    const callsStyle = isAnimated && styleFor
    const inner = providesInside && typeof children === 'object' && place

    const render = (): ReactElement => {
      const passed: Props = { ref }
      for (const name in props) if (!stopped.includes(name)) passed[name] = props[name]
      if (inner) passed.children = provide(inner, children)
      passed.style = style ? [look.style, style] : look.style
      if (styleFor) passed.style = (own: unknown) => [look.style, styleFor(own)]
      for (const name in look.parts) {
        const [part, own] = [look.parts[name], props[name]]
        passed[name] = name.endsWith('Style') ? (own ? [part, own] : part) : (own ?? part?.color)
      }
      for (const [handler, name, starts] of callsStyle ? EVENTS : events) {
        passed[handler] = (...args: unknown[]) => {
          setStates((last) => withState(last, name, starts))
          return (props[handler] as Handler | undefined)?.(...args)
        }
      }
      if (!isAnimated) return jsx(Base, passed)
      const own = styleFor
        ? styleFor({ pressed: !props.disabled && states.includes('active') })
        : style
      return jsx(Moving, { passed, look, own })
    }
    // The place changes with any ancestor. Unless the look has too, the component is left alone.
    const child = useMemo(render, [given, ref, look, inner, callsStyle && states])
    const whole = providesInside ? child : provide(place, child)
    if (follows || !reader.followsDevice) return whole
    return jsxs(Fragment, { children: [whole, jsx(LateFollower, { reader, look, setStates })] })
  })
}
