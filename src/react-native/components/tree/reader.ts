import { useSyncExternalStore } from 'react'
import { cascadeOf } from '../../resolver/cascade.js'
import type { Cascade, Context } from '../../resolver/cascade.js'
import { readDevice, SERVER, watchDevice } from '../device/device.js'
import type { StyledPlace } from './place.js'

/** Reads something of the cascade at one place, and again only if the device has changed. */
export interface Reader<Value> {
  /** Whether the value depends on the device. */
  followsDevice?: boolean
  onDevice(): Value
  onServer(): Value
}

export function readerOf<Value>(
  { sheet, elements, settings }: StyledPlace,
  valueOf: (cascade: Cascade) => Value,
): Reader<Value> {
  const readWith = (read: () => Context) => {
    let device: Context | undefined
    let value: Value
    return (): Value => {
      if (!device || (reader.followsDevice && device !== read())) {
        const cascade = cascadeOf(sheet, elements, { ...(device = read()), ...settings })
        value = valueOf(cascade)
        // From right to left, keys are renamed even if no rule tests the direction.
        reader.followsDevice ||=
          device.direction === 'rtl' ||
          [...cascade.asked].some((fact) => !(fact in { ...SERVER, ...settings }))
      }
      return value
    }
  }
  const reader: Reader<Value> = { onDevice: readWith(readDevice), onServer: readWith(() => SERVER) }
  return reader
}

export const useReader = <Value>({ onDevice, onServer }: Reader<Value>): Value =>
  useSyncExternalStore(watchDevice, onDevice, onServer)
