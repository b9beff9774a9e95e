import { listOf } from './evaluated.js'
import type { Evaluated } from './evaluated.js'

/** An item, and its text with the quotes if it is a string. */
export type SassItem = [quoted: string, value: Evaluated]

const JOINERS: Record<string, string> = { comma: ', ', slash: ' / ' }

function cssOf([quoted, value]: SassItem): string {
  if (value === null) return ''
  if (typeof value !== 'object') return quoted || String(value)
  if ('number' in value) return value.number
  return 'color' in value ? value.color : ('list' in value && value.css) || ''
}

/** A list with the text that Sass writes for it in a declaration, which leaves nulls out. */
export function sassList(items: SassItem[], separator: string, hasBrackets: boolean): Evaluated {
  const toCss = (): string => {
    const text = items
      .map(cssOf)
      .filter(Boolean)
      .join(JOINERS[separator] ?? ' ')
    return hasBrackets ? `[${text}]` : text
  }
  return listOf(
    items.map(([, value]) => value),
    toCss,
  )
}
