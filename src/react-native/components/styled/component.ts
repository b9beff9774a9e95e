import { forwardRef, useContext, useEffect, useState } from 'react'
import type { ReactElement } from 'react'
import { Fragment, jsx, jsxs } from 'react/jsx-runtime'
import { Text, View } from 'react-native'
import type { Style as Props } from '../../format.js'
import { namedBeside } from './definition.js'
import type { Definition } from './definition.js'
import { provideDevice, useDeviceSubscription } from '../device/device-context.js'
import { SERVER } from '../device/device.js'
import type { Kept } from './kept.js'
import type { Look, PropsFromStyle } from '../look/look.js'
import { provide, PositionContext } from '../tree/place.js'
import type { Player } from '../motion/player.js'
import { countsChildren, withPositions } from './positions.js'
import { passedProps, withDefaults, withVariables } from './props.js'
import type { Handler, PropRules } from './props.js'
import { useReader } from '../tree/reader.js'
import type { Reader } from '../tree/reader.js'
import { cachedLookUp } from './look-cache.js'
import { watchStates } from './states.js'
import type { Update } from './states.js'

// Each component runs this in each render, so it makes no closure and has as few hooks as it can.

interface LateProps {
  reader: Reader<Look>
  look: Look
  update: Update<Kept>
}

const keepNew = (): Kept => ({ states: '' })

/** Subscribes to the device for a component that needed none at its mount, and so cannot add the hook. */
function LateSubscriber({ reader, look, update }: LateProps): null {
  const isOutdated = useReader(reader) !== look
  useEffect(() => {
    if (isOutdated) update((last) => ({ ...last }))
  })
  return null
}

function propRulesOf({ sheet, options, classes }: Definition): PropRules {
  const stopped = [...namedBeside(sheet, classes), 'className', 'variables'].filter(
    (name) =>
      !/^(disabled$|aria-)/.test(name) && !options.some(({ forward }) => forward?.includes(name)),
  )
  // As with default props, the outermost wins.
  const toProps: Record<string, string> = {}
  for (const option of options) Object.assign(toProps, option.toProps, { ...toProps })
  const propsFromStyle: PropsFromStyle = Object.entries(toProps).map(([name, property]) => [
    name,
    property.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase()),
  ])
  return { stopped, propsFromStyle }
}

export function componentOf(definition: Definition, { toCss, animate }: Player) {
  const { Base, type, options, isContainer, appliesWithoutClassName, useEdits } = definition
  const propRules = propRulesOf(definition)
  // A `View` or `Text` renders only its children, so the provider can go around those, or be left out.
  const providesInside = Base === View || Base === Text
  const lookUp = cachedLookUp(definition, { toCss, propsFromStyle: propRules.propsFromStyle })

  return forwardRef<unknown, Props>((given, ref) => {
    useEdits?.()
    const lacksClassName = appliesWithoutClassName && given.className == null
    let props = lacksClassName ? given : withVariables(options.reduce(withDefaults, given))
    const [kept, update] = useState(keepNew)
    const { position, reader, watched } = lookUp(useContext(PositionContext), props, kept.states)
    const current = reader.onDevice()
    // With `native.classNames`, the outermost view subscribes for the whole app.
    kept.followsDevice ??=
      reader.followsDevice || (!!appliesWithoutClassName && position.place.elements.length < 3)
    const subscription = kept.followsDevice ? useDeviceSubscription() : undefined
    const look = subscription?.device === SERVER ? reader.onServer() : current
    const counts = isContainer && countsChildren(definition, props, kept)
    const moves = animate && (look.motion ?? kept.animator)
    // A transition needs the values that a style function returns, so we call it in place of the component.
    const styleFor = moves && typeof props.style === 'function' && (props.style as Handler)
    const { children } = props
    const mayHoldElements = typeof children === 'object' || typeof children === 'function'
    // A library's view, such as Reanimated's, may hold one of ours, which must not pass for the parent.
    const inner = mayHoldElements && (counts || providesInside || type === 'View') && position

    // Any change in an ancestor renders this again. Reusing the child element lets React skip it.
    const isSame = kept.given === given && kept.ref === ref && kept.look === look
    if (!isSame || kept.inner !== inner || kept.watched !== watched || styleFor) {
      if (styleFor) {
        props = {
          ...props,
          style: styleFor({ pressed: position.place.elements.at(-1)?.state?.active }),
        }
      }
      const passed = passedProps(props, given, propRules, look)
      if (ref) passed.ref = ref
      if (inner && children)
        passed.children = counts
          ? withPositions(children, position.place, kept)
          : provide(position, children)
      if (styleFor || watched)
        watchStates(passed, styleFor ? `${watched}active;` : watched, type, update)
      if (moves) kept.animator = animate(passed, look, props.style, kept, update)
      kept.child = jsx(Base, passed)
      kept.given = given
      kept.ref = ref
      kept.look = look
      kept.watched = watched
      kept.inner = inner
    }
    const whole = provideDevice(
      subscription,
      providesInside ? (kept.child as ReactElement) : provide(position, kept.child),
    )
    const late = !kept.followsDevice && reader.followsDevice
    if (!late && !moves) return whole
    // These are siblings, not wrappers, so adding one later does not mount the component anew.
    return jsxs(Fragment, {
      children: [whole, kept.animator, late && jsx(LateSubscriber, { reader, look, update })],
    })
  })
}
