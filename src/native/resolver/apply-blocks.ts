import type { Block, Shape, Style } from '../format.js'
import { attempt, evaluate } from './evaluate.js'
import type { Surroundings } from './evaluate.js'
import { expand } from './expand.js'

const SIDE = /^(start|end|left|right)$|Start|End|Left|Right/

/** Two names for one side, of which the later must win. React Native always prefers the logical. */
const TWINS: Record<string, Record<string, string>> = {
  ltr: { start: 'Left', left: 'Start', end: 'Right', right: 'End' },
  rtl: { start: 'Right', right: 'Start', end: 'Left', left: 'End' },
}

export function twinOf(key: string, direction: string): string {
  return key.replace(SIDE, (side) => {
    const twin = TWINS[direction]?.[side.toLowerCase()] ?? side
    return side === key ? twin.toLowerCase() : twin
  })
}

/** Applies declarations in their order. One whose value cannot be worked out only removes keys. */
export function applyBlocks(
  blocks: Block[],
  around: Surroundings,
  isPhone: boolean,
  direction: string,
): Style {
  const style: Style = {}
  for (const { declarations = [], phone = declarations } of blocks) {
    for (const [clears, result, tokens] of isPhone ? phone : declarations) {
      for (const key of clears) delete style[key]
      const next = tokens
        ? attempt(() =>
            expand(result as Shape, evaluate(tokens, around), around.units.em, around.currentColor),
          )
        : result
      for (const key in next) delete style[twinOf(key, direction)]
      Object.assign(style, next)
    }
  }
  return style
}

/** React Native has no style `none` for a border or an outline. In CSS it takes each width away. */
export function hideLines(style: Style, line: 'border' | 'outline'): void {
  for (const key in style) if (key.startsWith(line) && key.endsWith('Width')) style[key] = 0
  delete style[`${line}Style`]
}
