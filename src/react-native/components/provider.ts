import { useContext, useMemo } from 'react'
import type { ReactElement } from 'react'
import type { StyleVariables } from '../public-types.js'
import type { StyleProviderProps } from './api-types.js'
import { provideDevice, useDeviceSubscription } from './device/device-context.js'
import { PositionContext, provide } from './tree/place.js'
import type { Place } from './tree/place.js'

/** A name's dashes are optional, and one with them wins. */
function overlaid(outer: StyleVariables | undefined, inner: StyleVariables = {}): StyleVariables {
  const all = { ...outer }
  for (const name in inner) if (inner[name] != null) all[name.replace(/^(--)?/, '--')] = inner[name]
  return all
}

function providedPlace(outer: Place, given: StyleProviderProps): Place {
  const { className, props, variables, colorScheme, insets } = given
  const elements = outer.elements.map((element, depth, { length }) => ({
    ...element,
    ...(depth === 0 && {
      classNames: (className ?? element.classNames) || '',
      props: { ...element.props, ...props },
    }),
    // The provider is no element, so the innermost one carries its variables.
    ...(depth === length - 1 && { variables: overlaid(element.variables, variables) }),
  }))
  const settings = {
    ...outer.settings,
    ...(colorScheme && { colorScheme }),
    ...(insets && { insets }),
  }
  return { ...outer, elements, settings }
}

/** Sets the theme for the components inside it. It is optional, and it nests. */
export function StyleProvider({ children, ...given }: StyleProviderProps): ReactElement {
  const position = useContext(PositionContext)
  const outer = position.place
  // By their text, since these are usually written in place, as new objects.
  const place = useMemo(() => providedPlace(outer, given), [outer, JSON.stringify(given)])
  const value = useMemo(() => ({ ...position, place }), [position, place])
  return provideDevice(useDeviceSubscription(), provide(value, children))
}
