import { endsOfRules, startOfRules } from './top-level.js'

// Parsing is most of the plugin's time, and most rules hold nothing to export. So top-level rules
// without a sign of that are blanked first. Spaces keep each offset, and PostCSS passes them fast.

/** A block or a typo for one, a declared custom or value, or a layer. It may match too much. */
const OF_INTEREST = /(?<![\w(-])--|export|share|@(?:layer|custom-|property|value)|(?:^|[};/])\s*:/gi

/** The sheet with the irrelevant rules blanked; the sheet itself if its braces do not add up. */
export function blankOrdinaryRules(css: string): string {
  const ends = endsOfRules(css)
  if (!ends) return css
  const nextOfInterest = (from: number): number => {
    OF_INTEREST.lastIndex = from
    return OF_INTEREST.test(css) ? OF_INTEREST.lastIndex : Infinity
  }
  let copied = startOfRules(css)
  let result = css.slice(0, copied)
  let start = copied
  let interest = nextOfInterest(0)
  for (const end of ends) {
    if (interest <= end) {
      result += ' '.repeat(start - copied) + css.slice(start, end)
      copied = end
      interest = nextOfInterest(end - 1)
    }
    start = end
  }
  return result + ' '.repeat(start - copied) + css.slice(start)
}
