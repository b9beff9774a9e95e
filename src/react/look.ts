import { useSyncExternalStore } from 'react'
import { StyleSheet } from 'react-native'
import type { Style } from '../native/format.js'
import { cascadeOf } from '../native/resolver/cascade.js'
import type { Cascade, Context } from '../native/resolver/cascade.js'
import { rememberRecent } from '../native/resolver/remember.js'
import { readDevice, SERVER, watchDevice } from './device.js'
import { readMotion } from './motion/read-motion.js'
import type { Motion } from './motion/read-motion.js'
import type { StyledPlace } from './place.js'
import type { Player } from './player.js'

/** All that the sheet gives a component. */
export interface Look {
  style: Style
  /** By the prop that each is for. */
  parts: Record<string, Style>
  motion?: Motion
}

const looks = new Map<string, Look>()

/** Reads the look of one place. */
export interface Reader {
  /** Whether the device has any say in it. */
  followsDevice?: boolean
  onDevice(): Look
  onServer(): Look
}

function lookOf(place: StyledPlace, cascade: Cascade, toCss: Player['toCss']): Look {
  const { sheet, isVarying } = place
  const rulesOf = (name?: string) => cascade.rules.filter(({ part }) => part === name)
  const rules = rulesOf()
  const look: Look = { style: cascade.styleOf(rules), parts: {} }
  for (const { part } of cascade.rules) {
    if (part) look.parts[part] = cascade.styleOf(rulesOf(part), rulesOf(part))
  }
  if (rules.some(({ motion }) => motion)) {
    look.motion = readMotion(sheet, rules, cascade)
    look.style = toCss?.(look.style, look.motion) ?? look.style
  }
  // react-native-web turns a registered style into classes, which is faster but never undone.
  const registers = !isVarying || !!look.motion
  // An equal look is the same object, so that React renders only what has changed.
  return rememberRecent(looks, JSON.stringify([look, registers]), () => {
    if (registers) StyleSheet.create({ style: look.style })
    return look
  })
}

export function readerOf(place: StyledPlace, toCss?: Player['toCss']): Reader {
  const { sheet, elements, settings } = place
  const readWith = (read: () => Context) => {
    let device: Context | undefined
    let look: Look
    return (): Look => {
      if (!device || (reader.followsDevice && device !== read())) {
        const cascade = cascadeOf(sheet, elements, { ...(device = read()), ...settings })
        look = lookOf(place, cascade, toCss)
        // The direction decides between `start` and `left` without being asked for.
        reader.followsDevice ||=
          device.direction === 'rtl' ||
          [...cascade.asked].some((fact) => !(fact in { ...SERVER, ...settings }))
      }
      return look
    }
  }
  const reader: Reader = { onDevice: readWith(readDevice), onServer: readWith(() => SERVER) }
  return reader
}

export const useLook = ({ onDevice, onServer }: Reader): Look =>
  useSyncExternalStore(watchDevice, onDevice, onServer)
