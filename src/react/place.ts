import { createContext } from 'react'
import type { Sheet } from '../native/format.js'
import type { Context } from '../native/resolver/cascade.js'
import { cacheKey } from '../native/resolver/elements.js'
import type { TreeElement } from '../native/resolver/elements.js'
import { remember, rememberRecent } from '../native/resolver/remember.js'

/** A position in the tree, as those inside it see it. */
export interface Place {
  /** From the root down. */
  elements: TreeElement[]
  /** What providers say in place of the device. */
  settings?: Context
  /** A component here or above has variables of its own, which may take any number of values. */
  isVarying?: boolean
}

/** Components that selectors cannot tell apart share one place, and so work their look out once. */
export interface StyledPlace extends Place {
  sheet: Sheet
  /** The look, and the device that it is for. */
  look?: object
  device?: Context
}

export const PlaceContext = /* @__PURE__ */ createContext<Place>({ elements: [{}] })

const inner = new WeakMap<Place, WeakMap<Sheet, Map<string, StyledPlace>>>()

/** The place of an element inside another. What `context` has takes the place of the surroundings. */
export function placeIn(
  outer: Place,
  sheet: Sheet,
  element: TreeElement,
  context: Context = {},
): StyledPlace {
  const { root, ancestors } = context
  const bySheet = remember(inner, outer, () => new WeakMap())
  const key =
    cacheKey(sheet, [root ?? [], ancestors ?? [], element].flat(), context) + !root + !ancestors
  return rememberRecent(
    remember(bySheet, sheet, () => new Map()),
    key,
    () => {
      const [outerRoot = {}, ...outerAncestors] = outer.elements
      // Places outlive components, so they keep only the props that selectors name.
      const named = sheet.props.map((name) => [
        name,
        (element.props as Record<string, unknown>)?.[name],
      ])
      const given = Object.entries(context).filter(([, value]) => value !== undefined)
      return {
        sheet,
        elements: [
          root ?? outerRoot,
          ...(ancestors ?? outerAncestors),
          { ...element, sheet, props: Object.fromEntries(named) },
        ],
        settings: { ...outer.settings, ...Object.fromEntries(given) },
        isVarying: outer.isVarying || !!(element.variables ?? context.variables),
      }
    },
  )
}
