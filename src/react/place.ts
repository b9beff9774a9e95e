import { createContext } from 'react'
import type { Sheet } from '../native/format.js'
import type { Context } from '../native/resolver/cascade.js'
import type { TreeElement } from '../native/resolver/elements.js'
import { remember, rememberRecent } from '../native/resolver/remember.js'

/** A position in the tree. Components that selectors cannot tell apart share one, and its style. */
export interface Place {
  /** From the root down. */
  elements: TreeElement[]
  /** What providers say in place of the device. */
  settings?: Context
  /** A component here or above has variables of its own, which may take any number of values. */
  isVarying?: boolean
}

export const PlaceContext = /* @__PURE__ */ createContext<Place>({ elements: [{}] })

const inner = new WeakMap<Place, WeakMap<Sheet, Map<string, Place>>>()

/** The place inside another that a key stands for. */
export function placeIn(outer: Place, sheet: Sheet, key: string, create: () => Place): Place {
  const bySheet = remember(inner, outer, () => new WeakMap())
  return rememberRecent(
    remember(bySheet, sheet, () => new Map()),
    key,
    create,
  )
}

/** Places outlive components, so they keep only the props that selectors name. */
export function namedProps({ props: names }: Sheet, props: object | undefined): object {
  return Object.fromEntries(names.map((name) => [name, (props as Record<string, unknown>)?.[name]]))
}
