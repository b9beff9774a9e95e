import type { Sheet } from '../../format.js'

/** One cascade of two sheets, as if the second came after the first on a page. */
export function mergeSheets(first: Sheet, second: Sheet): Sheet {
  const merged = { ...first, ...second }
  for (const field of ['colors', 'phoneColors', 'checks', 'keyframes', 'longhands'] as const) {
    merged[field] = { ...first[field], ...second[field] } as never
  }
  for (const field of ['rules', 'props', 'beside'] as const) {
    merged[field] = [first[field] ?? [], second[field] ?? []].flat() as never
  }
  merged.rules.sort((a, b) => (a.weight ?? 0) - (b.weight ?? 0))
  return merged
}
