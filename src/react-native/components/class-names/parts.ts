import { forwardRef, useContext, useState } from 'react'
import type { ComponentType } from 'react'
import { jsx } from 'react/jsx-runtime'
import type { Style as Props } from '../../format.js'
import type { Definition } from '../styled/definition.js'
import { layered } from '../styled/given-style.js'
import { provide, PositionContext } from '../tree/place.js'
import { countsChildren, withPositions } from '../styled/positions.js'
import { useReader } from '../tree/reader.js'
import { cachedLookUp } from '../styled/look-cache.js'

/**
 * Turns `contentContainerClassName` and its like into styles. Each part is a `View` inside the
 * component, and a content container that has classes is the parent of the children.
 */
export function withParts(
  Base: ComponentType<Props>,
  parts: string[],
  owner: Definition,
  isContainer?: boolean,
): ComponentType<Props> {
  const lookUp = cachedLookUp(Object.create(owner, { type: { value: 'View' } }) as Definition, {})
  return forwardRef<unknown, Props>((props, ref) => {
    const outer = useContext(PositionContext)
    const [counter] = useState({})
    const passed: Props = ref ? { ...props, ref } : { ...props }
    let inner = outer
    for (const part of parts) {
      const className = props[`${part}ClassName`]
      const { position, reader } = lookUp(outer, { className }, '')
      const look = useReader(reader)
      delete passed[`${part}ClassName`]
      if (className == null) continue
      // A list with one column throws if it has any style for its columns.
      if (className) passed[`${part}Style`] = layered(look.style ?? {}, props[`${part}Style`], look)
      if (part === 'contentContainer') inner = position
    }
    if (isContainer && countsChildren(owner, props, counter))
      passed.children = withPositions(props.children, inner.place, counter)
    return provide(inner, jsx(Base, passed))
  })
}
