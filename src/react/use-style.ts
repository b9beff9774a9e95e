import { useContext } from 'react'
import type { ClassNames, NativeSheet, NativeStyle, StyleContext } from '../native/public-types.js'
import { cacheKey, openSheet } from '../native/resolver/elements.js'
import { remember, rememberRecent } from '../native/resolver/remember.js'
import type { KnownClasses } from './api-types.js'
import { PlaceContext, placeIn } from './place.js'
import type { Place } from './place.js'
import { readerOf, useLook } from './look.js'
import type { Reader } from './look.js'

const readers = new WeakMap<object, WeakMap<Place, Map<string, Reader>>>()

/** `resolveStyle` with the device, the providers and the styled ancestors filled in. */
export function useStyle<Result = NativeStyle, Classes = unknown>(
  nativeSheet: NativeSheet<Classes>,
  classNames: ClassNames<KnownClasses<Classes>>,
  { type, state, props, ...context }: StyleContext = {},
): Result & object {
  const sheet = openSheet(nativeSheet)
  const outer = useContext(PlaceContext)
  const element = { classNames, type, state, props }
  const { root, ancestors } = context
  const key =
    cacheKey(sheet, [root ?? [], ancestors ?? [], element].flat(), context) + !root + !ancestors
  const bySheet = remember(readers, sheet, () => new WeakMap())
  const reader = rememberRecent(
    remember(bySheet, outer, () => new Map()),
    key,
    () => readerOf(placeIn(outer, sheet, element, context)),
  )
  return useLook(reader).style as Result & object
}
