import type { Style } from '../format.js'
import { remember } from './remember.js'

const SIDE = /^(start|end|left|right)$|Start|End|Left|Right/

const OTHER_NAMES: Record<string, Record<string, string>> = {
  ltr: { start: 'Left', left: 'Start', end: 'Right', right: 'End' },
  rtl: { start: 'Right', right: 'Start', end: 'Left', left: 'End' },
}
const known = new Map<string, Map<string, string>>()

/** `marginLeft` for `marginStart`, and the reverse. In CSS the later of the two wins, but React Native always prefers the logical one. */
export const otherNameOf = (key: string, direction: string): string =>
  remember(
    remember(known, direction, () => new Map()),
    key,
    () =>
      key.replace(SIDE, (side) => {
        const other = OTHER_NAMES[direction]?.[side.toLowerCase()] ?? side
        return side === key ? other.toLowerCase() : other
      }),
  )

/**
 * A key as a phone needs it from right to left, where Yoga miscounts a left beside a start. In an app
 * of that direction, left also means the start. A border then says the left of CSS as `Right`, since
 * Android's images and texts take no logical border.
 */
export function mirrored(key: string, appDirection: string): string {
  if (!/^left|^right|Left|Right/.test(key)) return key
  const logical = otherNameOf(key, 'rtl')
  return key.startsWith('border')
    ? otherNameOf(logical, appDirection === 'rtl' ? 'ltr' : 'rtl')
    : logical
}

const isHidden = (line: unknown): boolean => line === 'none' || line === 'hidden'

/** React Native has no style `none` for a border or an outline. In CSS it takes each width away. */
export function hideLine(style: Style, line: 'border' | 'outline'): void {
  if (!isHidden(style[`${line}Style`])) return
  for (const key in style) if (key.startsWith(line) && key.endsWith('Width')) style[key] = 0
  delete style[`${line}Style`]
}

/** React Native has one style for all sides. A hidden side gets no width, and one that shows sets it. */
export function settleBorder(style: Style, direction: string): void {
  if (!Object.keys(style).some((key) => /^border.+Style/.test(key)))
    return hideLine(style, 'border')
  let shown: unknown
  for (const side of ['borderTop', 'borderRight', 'borderBottom', 'borderLeft']) {
    const keyFor = (part: string): string =>
      otherNameOf(side + part, direction) in style
        ? otherNameOf(side + part, direction)
        : side + part
    const line = style[keyFor('Style')] ?? style.borderStyle
    const hasWidth = style[keyFor('Width')] ?? style.borderWidth
    if (isHidden(line)) style[keyFor('Width')] = 0
    else if (hasWidth || !shown) shown = line ?? shown
    delete style[keyFor('Style')]
  }
  if (shown) style.borderStyle = shown
  else delete style.borderStyle
}
