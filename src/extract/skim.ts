// Parsing is most of the plugin's time, and most rules hold nothing to export. So top-level rules
// without a sign of that are blanked first. Spaces keep each offset, and PostCSS passes them fast.

/** A block or a slip for one, a declared custom, or a layer. It may match too much. */
const OF_INTEREST = /(?<![\w(-])--|export|share|@(?:layer|custom-|property)|(?:^|[};/])\s*:/gi

/** A brace, or what can hide one. A lone quote or comment opener is one that never closes. */
const LANDMARK =
  /[{}]|\\[^]|"[^"\\]*(?:\\[^][^"\\]*)*"|'[^'\\]*(?:\\[^][^'\\]*)*'|\/\*[^]*?\*\/|url\((?!\s*["'])[^)]*\)|["']|\/\*/gi

const STRAY = /[\s;]*;/y

/** The sheet with the irrelevant rules blanked; the sheet itself if its braces do not add up. */
export function skim(css: string): string {
  const nextOfInterest = (from: number): number => {
    OF_INTEREST.lastIndex = from
    return OF_INTEREST.test(css) ? OF_INTEREST.lastIndex : Infinity
  }
  // A byte-order mark stays, because PostCSS counts offsets from after it.
  let result = css.startsWith('\uFEFF') ? '\uFEFF' : ''
  let copied = result.length
  let ruleStart = copied
  let depth = 0
  let interest = nextOfInterest(0)

  LANDMARK.lastIndex = 0
  for (let match = LANDMARK.exec(css); match; match = LANDMARK.exec(css)) {
    const [text] = match
    if (text === '{') depth++
    else if (text === '"' || text === "'" || text === '/*') return css
    else if (text === '}' && --depth <= 0) {
      if (depth < 0) return css
      // A stray semicolon belongs to the rule before it.
      STRAY.lastIndex = LANDMARK.lastIndex
      const ruleEnd = STRAY.test(css) ? STRAY.lastIndex : LANDMARK.lastIndex
      if (interest <= ruleEnd) {
        result += ' '.repeat(ruleStart - copied) + css.slice(ruleStart, ruleEnd)
        copied = ruleEnd
        interest = nextOfInterest(ruleEnd - 1)
      }
      ruleStart = ruleEnd
    }
  }
  return depth === 0 ? result + ' '.repeat(ruleStart - copied) + css.slice(ruleStart) : css
}
