import { StyleSheet } from 'react-native'
import { linesOf } from './number-of-lines.js'
import type { Rule, Style } from '../../format.js'
import type { Cascade } from '../../resolver/cascade.js'
import { rememberRecent } from '../../resolver/remember.js'
import { readMotion } from '../motion/read-motion.js'
import type { Motion } from '../motion/read-motion.js'
import type { StyledPlace } from '../tree/place.js'

/** All that the sheet gives a component. */
export interface Look {
  /** Absent where no rule applies to a component that has no `className`. */
  style?: Style
  /** By the prop that each is for. */
  parts?: Record<string, Style>
  /** Props that stand for properties. */
  props?: Style
  motion?: Motion
  /** Whether `left` in the user's style is the end of a line. */
  leftIsEnd: boolean
}

/** The option `toProps`. */
export type PropsFromStyle = Array<[prop: string, key: string]>

export interface LookSettings {
  /** For a browser: the style with the motion in it. */
  toCss?(style: Style, motion: Motion): Style
  propsFromStyle?: PropsFromStyle
  /** Leaves out some of the rules that match. */
  applies?: (rule: Rule) => boolean
}

const looks = new Map<string, Look>()

export function lookOf(
  cascade: Cascade,
  { sheet, isVarying }: StyledPlace,
  { toCss, propsFromStyle = [], applies }: LookSettings = {},
): Look {
  const all = applies ? cascade.rules.filter(applies) : cascade.rules
  const rulesOf = (name?: string) => all.filter(({ part }) => part === name)
  const rules = rulesOf()
  const look: Look = { leftIsEnd: cascade.leftIsEnd }
  let style = cascade.styleOf(rules)
  const numberOfLines = linesOf(cascade, rules)
  if (numberOfLines) look.props = { numberOfLines }
  for (const [name, key] of propsFromStyle) {
    // A phone's style lacks what only the component knows, such as `fill`.
    look.props = { ...look.props, [name]: style[key] ?? cascade.declaredBy(rules)[key] }
  }
  for (const [, key] of propsFromStyle) delete style[key]
  for (const { part } of all) {
    if (part) look.parts = { ...look.parts, [part]: cascade.styleOf(rulesOf(part), rulesOf(part)) }
  }
  if (rules.some(({ motion }) => motion)) {
    look.motion = readMotion(sheet, rules, cascade)
    style = toCss?.(style, look.motion) ?? style
  }
  if (!applies || rules.length > 0) look.style = style
  // react-native-web turns a registered style into classes, which is faster but never undone.
  const registers = !isVarying || !!look.motion
  // An equal look is the same object, so that React renders only what has changed.
  return rememberRecent(looks, JSON.stringify([look, registers]), () => {
    if (registers) StyleSheet.create({ style })
    return look
  })
}
