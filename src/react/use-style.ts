import { useContext } from 'react'
import type { ClassNames, NativeSheet, NativeStyle, StyleContext } from '../native/public-types.js'
import { cacheKey, openSheet } from '../native/resolver/elements.js'
import type { KnownClasses } from './component-types.js'
import { namedProps, PlaceContext, placeIn } from './place.js'
import { useLook } from './use-look.js'

/** `resolveStyle` with the device, the providers and the styled ancestors filled in. */
export function useStyle<Result = NativeStyle, Classes = unknown>(
  nativeSheet: NativeSheet<Classes>,
  classNames: ClassNames<KnownClasses<Classes>>,
  context: StyleContext = {},
): Result {
  const sheet = openSheet(nativeSheet)
  const outer = useContext(PlaceContext)
  const { type, state, props, root, ancestors, ...given } = context
  const element = { classNames, type, state, props: namedProps(sheet, props) }
  const key = [
    !root,
    !ancestors,
    cacheKey(sheet, [root ?? {}, ...(ancestors ?? []), element], given),
  ]
  const place = placeIn(outer, sheet, key.join(), () => {
    const [outerRoot = {}, ...outerAncestors] = outer.elements
    const defined = Object.entries(given).filter(([, value]) => value !== undefined)
    return {
      elements: [root ?? outerRoot, ...(ancestors ?? outerAncestors), element],
      settings: { ...outer.settings, ...Object.fromEntries(defined) },
      isVarying: outer.isVarying || !!given.variables,
    }
  })
  return useLook(sheet, place).style as Result
}
