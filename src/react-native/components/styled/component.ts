import { forwardRef, useContext, useEffect, useState } from 'react'
import type { ReactElement } from 'react'
import { Fragment, jsx, jsxs } from 'react/jsx-runtime'
import { Text, View } from 'react-native'
import type { Style as Props } from '../../format.js'
import { namedBeside } from './definition.js'
import type { Definition } from './definition.js'
import { led, useLead } from '../device/device-context.js'
import { SERVER } from '../device/device.js'
import type { Kept } from './kept.js'
import type { Look, Taken } from '../look/look.js'
import { provide, SlotContext } from '../tree/place.js'
import type { Player } from '../motion/player.js'
import { countsChildren, seated } from './positions.js'
import { passedProps, withDefaults, withVariables } from './props.js'
import type { Handler, Passage } from './props.js'
import { useReader } from '../tree/reader.js'
import type { Reader } from '../tree/reader.js'
import { sharing } from './look-cache.js'
import { watchStates } from './states.js'
import type { Update } from './states.js'

// Each component runs this in each render, so it makes no closure and has as few hooks as it can.

interface LateProps {
  reader: Reader<Look>
  look: Look
  update: Update<Kept>
}

const keepNew = (): Kept => ({ states: '' })

/** Renders a component again for the device, where its rules came to read that after its mount. */
function LateFollower({ reader, look, update }: LateProps): null {
  const isOutdated = useReader(reader) !== look
  useEffect(() => {
    if (isOutdated) update((last) => ({ ...last }))
  })
  return null
}

function passageOf({ sheet, options, classes }: Definition): Passage {
  const stopped = [...namedBeside(sheet, classes), 'className', 'variables'].filter(
    (name) =>
      !/^(disabled$|aria-)/.test(name) && !options.some(({ forward }) => forward?.includes(name)),
  )
  // As with default props, the outermost wins.
  const toProps: Record<string, string> = {}
  for (const option of options) Object.assign(toProps, option.toProps, { ...toProps })
  const taken: Taken = Object.entries(toProps).map(([name, property]) => [
    name,
    property.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase()),
  ])
  return { stopped, taken }
}

export function componentOf(definition: Definition, { toCss, animate }: Player) {
  const { Base, type, options, isContainer, reachesBare, useEdits } = definition
  const passage = passageOf(definition)
  // These two show nothing but their children, so one that has none needs no provider.
  const providesInside = Base === View || Base === Text
  const lookUp = sharing(definition, { toCss, taken: passage.taken })

  return forwardRef<unknown, Props>((given, ref) => {
    useEdits?.()
    const isBare = reachesBare && given.className == null
    let props = isBare ? given : withVariables(options.reduce(withDefaults, given))
    const [kept, update] = useState(keepNew)
    const { slot, reader, watched } = lookUp(useContext(SlotContext), props, kept.states)
    const current = reader.onDevice()
    // With `native.classNames`, the outermost view subscribes for the whole app.
    kept.follows ??= reader.followsDevice || (!!reachesBare && slot.place.elements.length < 3)
    const lead = kept.follows ? useLead() : undefined
    const look = lead?.device === SERVER ? reader.onServer() : current
    const counts = isContainer && countsChildren(definition, props, kept)
    const moves = animate && (look.motion ?? kept.mover)
    // A transition has to see what such a function gives, so there we call it.
    const styleFor = moves && typeof props.style === 'function' && (props.style as Handler)
    const { children } = props
    const mayHoldElements = typeof children === 'object' || typeof children === 'function'
    // A library's view, such as Reanimated's, may hold one of ours, which must not pass for the parent.
    const inner = mayHoldElements && (counts || providesInside || type === 'View') && slot

    // The slot changes with any ancestor. Unless the look has too, the child is left alone.
    const isSame = kept.given === given && kept.ref === ref && kept.look === look
    if (!isSame || kept.inner !== inner || kept.watched !== watched || styleFor) {
      if (styleFor) {
        props = {
          ...props,
          style: styleFor({ pressed: slot.place.elements.at(-1)?.state?.active }),
        }
      }
      const passed = passedProps(props, given, passage, look)
      if (ref) passed.ref = ref
      if (inner && children)
        passed.children = counts ? seated(children, slot.place, kept) : provide(slot, children)
      if (styleFor || watched)
        watchStates(passed, styleFor ? `${watched}active;` : watched, type, update)
      if (moves) kept.mover = animate(passed, look, props.style, kept, update)
      kept.child = jsx(Base, passed)
      kept.given = given
      kept.ref = ref
      kept.look = look
      kept.watched = watched
      kept.inner = inner
    }
    const whole = led(
      lead,
      providesInside ? (kept.child as ReactElement) : provide(slot, kept.child),
    )
    const late = !kept.follows && reader.followsDevice
    if (!late && !moves) return whole
    // As siblings, these can come at any time and leave the component and its state in place.
    return jsxs(Fragment, {
      children: [whole, kept.mover, late && jsx(LateFollower, { reader, look, update })],
    })
  })
}
