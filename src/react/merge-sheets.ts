import type { Rule, Sheet } from '../native/format.js'

function withWeights({ rules }: Sheet): Array<Rule & { weight: number }> {
  let weight = 0
  return rules.map((rule) => ({ ...rule, weight: (weight = rule.weight ?? weight) }))
}

/** One cascade of two sheets, as if the second came after the first on a page. */
export function mergeSheets(first: Sheet, second: Sheet): Sheet {
  return {
    ...second,
    rules: [first, second].flatMap(withWeights).sort((a, b) => a.weight - b.weight),
    props: [...first.props, ...second.props],
    colors: { ...first.colors, ...second.colors },
    checks: { ...first.checks, ...second.checks },
    keyframes: { ...first.keyframes, ...second.keyframes },
  }
}
