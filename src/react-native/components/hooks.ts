import { useContext, useSyncExternalStore } from 'react'
import { variableOf } from './look/variable-value.js'
import type { Sheet } from '../format.js'
import type { ClassNames, NativeSheet, NativeStyle, StyleContext } from '../public-types.js'
import { cacheKey, openSheet } from '../resolver/elements.js'
import { remember, rememberRecent } from '../resolver/remember.js'
import type { KnownClasses } from './api-types.js'
import { readDevice, watchDevice } from './device/device.js'
import { lookOf } from './look/look.js'
import { placeIn, PositionContext } from './tree/place.js'
import type { Place } from './tree/place.js'
import { readerOf, useReader } from './tree/reader.js'
import type { Reader } from './tree/reader.js'

const readers = new WeakMap<Sheet, WeakMap<Place, Map<string, Reader<unknown>>>>()

/** All components in one place that ask a sheet the same share a reader. */
function useShared(sheet: Sheet, key: string, create: (outer: Place) => Reader<unknown>): unknown {
  const { place } = useContext(PositionContext)
  const byPlace = remember(readers, sheet, () => new WeakMap())
  const byKey = remember(byPlace, place, () => new Map())
  return useReader(rememberRecent(byKey, key, () => create(place)))
}

/** `resolveStyle` with the device, the providers and the styled ancestors filled in. */
export function useStyle<Result = NativeStyle, Classes = unknown>(
  nativeSheet: NativeSheet<Classes>,
  classNames: ClassNames<KnownClasses<Classes>>,
  { type, state, props, index, count, ...context }: StyleContext = {},
): Result & object {
  const sheet = openSheet(nativeSheet)
  const element = { classNames, type, state, props, index, count }
  const { root, ancestors } = context
  const key =
    cacheKey(sheet, [root ?? [], ancestors ?? [], element].flat(), context) + !root + !ancestors
  return useShared(sheet, key, (outer) => {
    const place = placeIn(outer, sheet, element, context)
    return readerOf(place, (cascade) => lookOf(cascade, place).style)
  }) as Result & object
}

/**
 * A custom property's value at this place in the tree: a number for a length, and text for a colour.
 * `Value` lets the call stand where only one of the two is expected.
 */
export function useVariable<Value = string | number>(
  nativeSheet: NativeSheet,
  name: `--${string}`,
): (Value & (string | number)) | undefined {
  const sheet = openSheet(nativeSheet)
  return useShared(sheet, name, (outer) =>
    readerOf({ ...outer, sheet }, (cascade) => variableOf(cascade, name)),
  ) as Value & (string | number)
}

const deviceScheme = () => readDevice().colorScheme

/** The colour scheme at this place in the tree: a provider's, or else the app's. */
export function useColorScheme(): 'light' | 'dark' {
  const ofApp = useSyncExternalStore(watchDevice, deviceScheme, () => 'light')
  const { colorScheme = ofApp } = useContext(PositionContext).place.settings ?? {}
  return colorScheme === 'dark' ? 'dark' : 'light'
}
