import type { ElementType, ReactElement } from 'react'
import { Fragment, jsx } from 'react/jsx-runtime'
import type { Style as Props } from '../../format.js'
import type { Definition } from './definition.js'
import { PositionContext } from '../tree/place.js'
import type { Place, Position } from '../tree/place.js'
import { selectorNeeds } from '../tree/sheets-in-use.js'

type Node = Partial<ReactElement<{ children?: unknown }>> &
  Partial<Iterable<unknown>> & { _store?: { validated: unknown } }

/** What a parent keeps between renders. */
export interface ChildCounter {
  /** Whether it tells its children their positions. Decided at the mount, since a change would mount them anew. */
  counts?: boolean
  /** From the last render. Reusing them keeps a memoized child from rendering again. */
  childPositions?: Position[]
}

/** Counting costs time, so it is done only if a sheet has a selector for positions, or an edit may add one. */
export function countsChildren(
  { useEdits }: Definition,
  props: Props,
  counter: ChildCounter,
): boolean {
  counter.counts ??= !!useEdits || selectorNeeds.nths.length > 0
  // A scroll view takes the style off a sticky child, and so must see that child itself.
  return counter.counts && !props.stickyHeaderIndices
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
export function withPositions(children: unknown, place: Place, counter: ChildCounter): unknown {
  // The children of a `Pressable` may be a function.
  if (typeof children === 'function')
    return (state: unknown) => withPositions(children(state), place, counter)
  let count = 0
  mapElements(children, () => count++)
  let { childPositions = [] } = counter
  if (childPositions.length !== count || childPositions[0]?.place !== place) {
    childPositions = counter.childPositions = Array.from({ length: count }, (_, index) => ({
      place,
      index,
      count,
    }))
  }
  let next = 0
  return mapElements(children, (element) =>
    inPlaceOf(element, PositionContext.Provider, {
      value: childPositions[next++],
      children: element,
    }),
  )
}
