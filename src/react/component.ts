import { forwardRef, useContext, useEffect, useState } from 'react'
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
import type { Place } from './place.js'
import type { Player } from './player.js'
import { passedProps, withDefaults, withVariables } from './props.js'
import type { Handler } from './props.js'
import { sharing } from './shared.js'
import { EVENTS, handlersOf } from './states.js'
import type { Update } from './states.js'

// Each component runs this in each render, so it makes no closure and has as few hooks as it can.

/** What one component keeps between renders. */
interface Kept {
  states: string
  /** Settled at the mount, since the hooks must stay the same. */
  follows?: boolean
  /** Settled at the mount, since a child of another type would mount anew. */
  moves?: boolean
  /** The last child, and what it was made of. */
  child?: ReactElement
  given?: Props
  ref?: unknown
  look?: Look
  inner?: Place | false
}

interface LateProps {
  reader: Reader
  look: Look
  update: Update
}

const keepNew = (): Kept => ({ states: '' })

/** Renders a component again for the device, where its rules came to read that after its mount. */
function LateFollower({ reader, look, update }: LateProps): null {
  const isOutdated = useLook(reader) !== look
  useEffect(() => {
    if (isOutdated) update((last) => ({ ...last }))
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
    const [kept, update] = useState(keepNew)
    const { place, reader, events } = sharedIn(useContext(PlaceContext), props, kept.states)
    const current = reader.onDevice()
    // A subscription adds a fifth to the cost of a component, so only those that need one have it.
    kept.follows ??= reader.followsDevice
    const look = kept.follows ? useLook(reader) : current
    const moves = (kept.moves ??= alwaysMoves || 'className' in props)
    const isAnimated = Moving && (moves || look.motion)
    // `Animated` cannot see into a function, so there we call it, and need the state for that.
    const styleFor = isAnimated && typeof props.style === 'function' && (props.style as Handler)
    const inner = providesInside && typeof props.children === 'object' && place

    // The place changes with any ancestor. Unless the look has too, the child is left alone.
    const isSame = kept.given === given && kept.ref === ref && kept.look === look
    if (!isSame || kept.inner !== inner || styleFor) {
      const passed = passedProps(props, stopped, look)
      if (ref) passed.ref = ref
      if (inner) passed.children = provide(inner, props.children)
      if (styleFor || events.length > 0) {
        Object.assign(passed, handlersOf(styleFor ? EVENTS : events, props, update))
      }
      const own = styleFor
        ? styleFor({ pressed: place.elements.at(-1)?.state?.active })
        : props.style
      kept.child = isAnimated ? jsx(Moving, { passed, look, own }) : jsx(Base, passed)
      kept.given = given
      kept.ref = ref
      kept.look = look
      kept.inner = inner
    }
    const whole = providesInside ? kept.child : provide(place, kept.child)
    if (kept.follows || !reader.followsDevice) return whole
    return jsxs(Fragment, { children: [whole, jsx(LateFollower, { reader, look, update })] })
  })
}
