import type { Block, Declaration, Shape, Style } from '../format.js'
import { attempt, evaluate } from './evaluate.js'
import type { Surroundings } from './evaluate.js'
import { expand } from './expand.js'
import { otherNameOf } from './sides.js'

export function declarationsOf(blocks: Block[], isPhone: boolean): Declaration[] {
  const all: Declaration[] = []
  for (const { declarations = [], phone = declarations } of blocks) {
    all.push(...(isPhone ? phone : declarations))
  }
  return all
}

export const setsFontSizeOrColor = ([clears, result]: Declaration): boolean =>
  ['fontSize', 'color'].some((key) => key in result || clears.includes(key))

/** Applies declarations in their order. One whose value cannot be worked out only removes keys. */
export function applyDeclarations(
  all: Declaration[],
  around: Surroundings,
  direction: string,
): Style {
  const style: Style = {}
  const remove = (key: string): void => {
    delete style[key]
    delete style[otherNameOf(key, direction)]
  }
  for (const [clears, result, tokens] of all) {
    clears.forEach(remove)
    const next = tokens
      ? attempt(() =>
          expand(result as Shape, evaluate(tokens, around), around.units.em, around.currentColor),
        )
      : (result as Style)
    for (const key in next) {
      remove(key)
      style[key] = next[key]
    }
  }
  return style
}
