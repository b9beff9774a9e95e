/** A brace, or what can hide one. A lone quote or comment opener is one that never closes. */
const LANDMARK =
  /[{}]|\\[^]|"[^"\\]*(?:\\[^][^"\\]*)*"|'[^'\\]*(?:\\[^][^'\\]*)*'|\/\*[^]*?\*\/|url\((?!\s*["'])[^)]*\)|["']|\/\*/gi

const STRAY = /[\s;]*;/y

/** A byte-order mark belongs to no rule, and PostCSS counts offsets from after it. */
export const startOfRules = (css: string): number => (css.startsWith('\uFEFF') ? 1 : 0)

/** The offset after each top-level rule, found with no parse; `undefined` if the braces do not add up. */
export function endsOfRules(css: string): number[] | undefined {
  const ends: number[] = []
  let depth = 0
  LANDMARK.lastIndex = 0
  for (let match = LANDMARK.exec(css); match; match = LANDMARK.exec(css)) {
    const text = match[0]
    if (text === '{') depth++
    else if (text === '"' || text === "'" || text === '/*') return undefined
    else if (text === '}' && --depth <= 0) {
      if (depth < 0) return undefined
      // A stray semicolon belongs to the rule before it.
      STRAY.lastIndex = LANDMARK.lastIndex
      ends.push(STRAY.test(css) ? STRAY.lastIndex : LANDMARK.lastIndex)
    }
  }
  return depth === 0 ? ends : undefined
}
