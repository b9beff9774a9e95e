import { useSyncExternalStore } from 'react'
import { StyleSheet } from 'react-native'
import type { Style } from '../native/format.js'
import { cascadeOf } from '../native/resolver/cascade.js'
import type { Context } from '../native/resolver/cascade.js'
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

function computeLook(place: StyledPlace, device: Context, toCss: Player['toCss']): Look {
  const { sheet, elements, settings, isVarying } = place
  const cascade = cascadeOf(sheet, elements, { ...device, ...settings })
  const rulesOf = (name?: string) => cascade.rules.filter(({ part }) => part === name)
  const rules = rulesOf()
  const look: Look = { style: cascade.styleOf(rules), parts: {} }
  for (const { part } of cascade.rules) {
    if (part) look.parts[part] = cascade.styleOf(rulesOf(part), rulesOf(part))
  }
  if (rules.some(({ motion }) => motion)) {
    look.motion = readMotion(
      sheet,
      rules,
      (device.motion === 'reduce' && sheet.stillness) || {},
      cascade,
    )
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

export function useLook(place: StyledPlace, toCss?: Player['toCss']): Look {
  const lookOn = (device: Context): Look => {
    if (place.device !== device) place.look = computeLook(place, (place.device = device), toCss)
    return place.look as Look
  }
  return useSyncExternalStore(
    watchDevice,
    () => lookOn(readDevice()),
    () => lookOn(SERVER),
  )
}
