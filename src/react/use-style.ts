import { useContext } from 'react'
import type { ClassNames, NativeSheet, NativeStyle, StyleContext } from '../native/public-types.js'
import { openSheet } from '../native/resolver/elements.js'
import type { KnownClasses } from './component-types.js'
import { PlaceContext, placeIn } from './place.js'
import { useLook } from './use-look.js'

/** `resolveStyle` with the device, the providers and the styled ancestors filled in. */
export function useStyle<Result = NativeStyle, Classes = unknown>(
  nativeSheet: NativeSheet<Classes>,
  classNames: ClassNames<KnownClasses<Classes>>,
  { type, state, props, ...context }: StyleContext = {},
): Result {
  const element = { classNames, type, state, props }
  return useLook(placeIn(useContext(PlaceContext), openSheet(nativeSheet), element, context))
    .style as Result
}
