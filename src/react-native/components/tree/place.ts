import { createContext } from 'react'
import type { ReactElement } from 'react'
import { jsx } from 'react/jsx-runtime'
import type { Sheet } from '../../format.js'
import type { Context } from '../../resolver/cascade.js'
import type { TreeElement } from '../../resolver/elements.js'
import { selectorNeeds } from './sheets-in-use.js'

/** The ancestors and the providers' settings that a component's children have. */
export interface Place {
  /** From the root down. */
  elements: TreeElement[]
  /** What providers say in place of the device. */
  settings?: Context
  /** A component here or above has variables of its own, which may take any number of values. */
  isVarying?: boolean
}

/** The place of a component, with the sheet that styles it. */
export interface StyledPlace extends Place {
  sheet: Sheet
}

/** Where a component is: its place, and its index among its siblings if its parent counts them. */
export interface Position {
  place: Place
  index?: number
  count?: number
}

export const PositionContext = /* @__PURE__ */ createContext<Position>({
  place: { elements: [{}] },
})

export const provide = (value: Position, children: unknown): ReactElement =>
  jsx(PositionContext.Provider, { value, children })

/** The place of an element inside another. What `context` has takes the place of the surroundings. */
export function placeIn(
  outer: Place,
  sheet: Sheet,
  element: TreeElement,
  context: Context = {},
): StyledPlace {
  const [root = {}, ...ancestors] = outer.elements
  // Places outlive components, so they keep only the props that selectors name.
  const props: Record<string, unknown> = {}
  for (const name of [...sheet.props, ...selectorNeeds.props])
    props[name] = (element.props as typeof props)?.[name]
  const settings: Record<string, unknown> = { ...outer.settings }
  for (const [name, value] of Object.entries(context))
    if (value !== undefined) settings[name] = value
  return {
    sheet,
    elements: [
      context.root ?? root,
      ...(context.ancestors ?? ancestors),
      { ...element, sheet, props },
    ],
    settings,
    isVarying: outer.isVarying || !!(element.variables ?? context.variables),
  }
}
