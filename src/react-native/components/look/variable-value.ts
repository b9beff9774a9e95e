import { plainColors } from '../../../core/color/without-parser.js'
import type { Cascade } from '../../resolver/cascade.js'
import { join } from '../../resolver/evaluate.js'

/** A variable's value in an element: a number for a length or a number, and otherwise text. */
export function variableOf({ surroundings }: Cascade, name: string): string | number | undefined {
  const text = join(surroundings().variable(name.replace(/^(--)?/, '--')) ?? [])
  const number = Number(text.replace(/px$/, '') || NaN)
  if (isFinite(number)) return number
  // The compiler has put commas in the colours that it saw. The others were set at run time.
  return (text.includes(',') ? text : plainColors(text)) || undefined
}
