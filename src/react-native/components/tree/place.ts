import { createContext } from 'react'
import type { ReactElement } from 'react'
import { jsx } from 'react/jsx-runtime'
import type { Sheet } from '../../format.js'
import type { Context } from '../../resolver/cascade.js'
import type { TreeElement } from '../../resolver/elements.js'
import { asked } from './sheets-in-use.js'

/** A point in the tree, as those inside it see it. */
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

/** Where a component is: in which place, and at which position if its parent counts children. */
export interface Slot {
  place: Place
  index?: number
  count?: number
}

export const SlotContext = /* @__PURE__ */ createContext<Slot>({ place: { elements: [{}] } })

export const provide = (value: Slot, children: unknown): ReactElement =>
  jsx(SlotContext.Provider, { value, children })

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
  for (const name of [...sheet.props, ...asked.props])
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
