import { useSyncExternalStore } from 'react'
import { StyleSheet } from 'react-native'
import type { Sheet, Style } from '../native/format.js'
import { cascadeOf } from '../native/resolver/cascade.js'
import type { Context } from '../native/resolver/cascade.js'
import { rememberRecent } from '../native/resolver/remember.js'
import { IS_WEB, readDevice, SERVER, watchDevice } from './device.js'
import { readMotion, withCssMotion } from './motion/read-motion.js'
import type { Motion } from './motion/read-motion.js'
import type { Place } from './place.js'

/** All that the sheet gives a component. */
export interface Look {
  style: Style
  /** By the prop that each is for. */
  parts: Record<string, Style>
  /** For a phone to play. On the web it is in the style. */
  motion?: Motion
}

const looks = new Map<string, Look>()
const latest = new WeakMap<Place, { device: Context; look: Look }>()

function computeLook(sheet: Sheet, place: Place, device: Context): Look {
  const context = { ...device, ...place.settings }
  const cascade = cascadeOf(sheet, place.elements, context)
  const rulesOf = (name?: string) => cascade.rules.filter(({ part }) => part === name)
  const rules = rulesOf()
  const style = cascade.styleOf(rules)
  const motion = readMotion(sheet, rules, cascade, context.motion === 'reduce')
  const parts: Look['parts'] = {}
  for (const { part } of cascade.rules) {
    if (part) parts[part] ??= cascade.styleOf(rulesOf(part), rulesOf(part))
  }
  const look: Look =
    IS_WEB && motion ? { style: withCssMotion(style, motion), parts } : { style, parts, motion }
  // react-native-web turns a registered style into classes, which is faster but never undone.
  const registers = !place.isVarying || !!motion
  // An equal look is the same object, so that React renders only what has changed.
  return rememberRecent(looks, JSON.stringify([look, registers]), () => {
    if (registers) StyleSheet.create({ style: look.style })
    return look
  })
}

function lookOf(sheet: Sheet, place: Place, device: Context): Look {
  let known = latest.get(place)
  if (known?.device !== device) {
    latest.set(place, (known = { device, look: computeLook(sheet, place, device) }))
  }
  return known.look
}

export const useLook = (sheet: Sheet, place: Place): Look =>
  useSyncExternalStore(
    watchDevice,
    () => lookOf(sheet, place, readDevice()),
    () => lookOf(sheet, place, SERVER),
  )
