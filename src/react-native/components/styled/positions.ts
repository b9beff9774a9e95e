import type { ElementType, ReactElement } from 'react'
import { Fragment, jsx } from 'react/jsx-runtime'
import type { Style as Props } from '../../format.js'
import type { Definition } from './definition.js'
import { SlotContext } from '../tree/place.js'
import type { Place, Slot } from '../tree/place.js'
import { asked } from '../tree/sheets-in-use.js'

type Node = Partial<ReactElement<{ children?: unknown }>> &
  Partial<Iterable<unknown>> & { _store?: { validated: unknown } }

/** What a parent keeps between renders. */
export interface Seating {
  /** Settled at the mount, since its children would otherwise mount anew. */
  counts?: boolean
  /** Those that it gave out last. While they stay, a memoized child is left alone. */
  slots?: Slot[]
}

/** Only where a sheet asks for positions, or an edit may make it ask. */
export function countsChildren({ useEdits }: Definition, props: Props, seating: Seating): boolean {
  seating.counts ??= !!useEdits || asked.nths.length > 0
  // A scroll view takes the style off a sticky child, and so must see that child itself.
  return seating.counts && !props.stickyHeaderIndices
}

/**
 * Makes the element that takes the place of `node` in its list. In development, React marks an
 * element that needs no key, and warns of the others. The replacement gets the same mark.
 */
function inPlaceOf(node: Node, type: ElementType, props: Props): ReactElement {
  const { _store: marks, key } = node
  // `jsx` marks the child that it is given, which would hide the warning in Strict Mode.
  const validated = marks?.validated
  const element: ReactElement & Pick<Node, '_store'> = jsx(type, props, key ?? undefined)
  if (marks && element._store) marks.validated = element._store.validated = validated
  return element
}

/** The same tree of lists and fragments, with each element replaced. React matches it up as it would have. */
function mapElements(children: unknown, replace: (element: Node) => unknown): unknown {
  if (!children || typeof children !== 'object') return children
  const node = children as Node
  if (node[Symbol.iterator])
    return [...(node as unknown[])].map((child) => mapElements(child, replace))
  if (!('$$typeof' in node)) return node
  if (node.type !== Fragment) return replace(node)
  return inPlaceOf(node, Fragment, { children: mapElements(node.props?.children, replace) })
}

/** The children of the element at `place`, each of which now knows its position. */
export function seated(children: unknown, place: Place, seating: Seating): unknown {
  // As `Pressable` takes.
  if (typeof children === 'function')
    return (state: unknown) => seated(children(state), place, seating)
  let count = 0
  mapElements(children, () => count++)
  let { slots = [] } = seating
  if (slots.length !== count || slots[0]?.place !== place) {
    slots = seating.slots = Array.from({ length: count }, (_, index) => ({ place, index, count }))
  }
  let next = 0
  return mapElements(children, (element) =>
    inPlaceOf(element, SlotContext.Provider, { value: slots[next++], children: element }),
  )
}
