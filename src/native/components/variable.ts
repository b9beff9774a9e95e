import type { Cascade } from '../resolver/cascade.js'
import { join } from '../resolver/evaluate.js'

/** A variable's value in an element: a number for a length or a number, and otherwise text. */
export function variableOf({ surroundings }: Cascade, name: string): string | number | undefined {
  const text = join(surroundings().variable(name.replace(/^(--)?/, '--')) ?? [])
  const number = Number(text.replace(/px$/, '') || NaN)
  return isFinite(number) ? number : text || undefined
}
