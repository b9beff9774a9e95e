import type { AtRule } from 'postcss'
import { unquote } from '../../../core/extract/escapes.js'
import type { Warn } from '../../../core/problems/sheet-error.js'
import { setOwn } from '../../../core/data/plain-data.js'
import type { Frame } from '../../format.js'
import type { BlockWriter } from './block-writer.js'
import { isVariable } from '../cascade-order.js'
import { MOTION_SHAPES } from '../values/motion.js'
import { warnOfLoss } from '../warnings/losses.js'
import { PHONE_SHAPES } from '../phone/shapes.js'
import { keysOf, shapeOf } from '../values/properties.js'

const KEYWORDS: Record<string, string> = { from: '0%', to: '100%' }

function offsetOf(selector: string): number | undefined {
  const text = KEYWORDS[selector.toLowerCase()] ?? selector
  const offset = /^[\d.]+%$/.test(text) ? Number.parseFloat(text) / 100 : NaN
  return offset >= 0 && offset <= 1 ? offset : undefined
}

function keysSetBy(property: string): string[] {
  if (MOTION_SHAPES.has(property)) return []
  const shape = shapeOf(property)
  if (shape[0] === 'transform') return ['transform']
  return [...keysOf(shape), ...keysOf(PHONE_SHAPES.get(property) ?? shape)]
}

function framesOf(atRule: AtRule, writer: BlockWriter, rem: number, warn: Warn): Frame[] {
  const frames = new Map<number, Frame>()
  for (const step of atRule.nodes ?? []) {
    if (step.type !== 'rule') continue
    const offsets = step.selectors.map(offsetOf)
    if (offsets.includes(undefined)) {
      warn(`"${step.selector}" cannot apply in React Native: write from, to or a percentage.`, step)
    }
    for (const at of offsets.filter((offset) => offset !== undefined)) {
      const frame = frames.get(at) ?? { at, keys: [] }
      frames.set(at, frame)
      for (const node of step.nodes) {
        // As in CSS, an important declaration in a frame counts for nothing.
        if (node.type !== 'decl' || node.important) continue
        if (isVariable(node)) {
          warn(`${node.prop} cannot apply in React Native: a frame cannot set a variable.`, node)
          continue
        }
        frame.keys = [...new Set([...frame.keys, ...keysSetBy(node.prop.toLowerCase())])]
        writer.add(frame, node, ({ message }) => warn(message, node))
        warnOfLoss(node, undefined, rem, warn)
      }
    }
  }
  return [...frames.values()].sort((first, second) => first.at - second.at)
}

/** The frames of each `@keyframes` by its name. Of two with one name, the later wins. */
export function compileKeyframes(
  atRules: AtRule[],
  writer: BlockWriter,
  rem: number,
  warn: Warn,
): Record<string, Frame[]> {
  const keyframes: Record<string, Frame[]> = {}
  for (const atRule of atRules) {
    setOwn(keyframes, unquote(atRule.params) ?? atRule.params, framesOf(atRule, writer, rem, warn))
  }
  return keyframes
}
