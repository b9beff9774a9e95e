import type { Block, Shape, Style } from '../format.js'
import { attempt, evaluate } from './evaluate.js'
import type { Surroundings } from './evaluate.js'
import { expand } from './expand.js'
import { twinOf } from './sides.js'

/** Applies declarations in their order. One whose value cannot be worked out only removes keys. */
export function applyBlocks(
  blocks: Block[],
  around: Surroundings,
  isPhone: boolean,
  direction: string,
): Style {
  const style: Style = {}
  const remove = (key: string): void => {
    delete style[key]
    delete style[twinOf(key, direction)]
  }
  for (const { declarations = [], phone = declarations } of blocks) {
    for (const [clears, result, tokens] of isPhone ? phone : declarations) {
      clears.forEach(remove)
      const next = tokens
        ? attempt(() =>
            expand(result as Shape, evaluate(tokens, around), around.units.em, around.currentColor),
          )
        : result
      for (const key in next) {
        remove(key)
        style[key] = (next as Style)[key]
      }
    }
  }
  return style
}
