import type { Root } from 'postcss'
import { findBlocks } from './find-blocks.js'

export interface Cut {
  start: number
  end: number
  replacement: string
}

/** The edits that take the blocks out of the text that `root` was parsed from. */
export function findCuts(css: string, root: Root): Cut[] {
  // PostCSS counts offsets from after a byte-order mark.
  const shift = /^[\uFEFF\uFFFE]/.test(css) ? 1 : 0
  return findBlocks(root).map(({ rule, otherSelectors }) => {
    const start = (rule.source?.start?.offset ?? 0) + shift
    if (otherSelectors.length === 0) {
      return { start, end: (rule.source?.end?.offset ?? 0) + shift, replacement: '' }
    }
    const selector = rule.raws.selector?.raw ?? rule.selector
    return { start, end: start + selector.length, replacement: otherSelectors.join(',').trim() }
  })
}

export function applyCuts(css: string, cuts: Cut[]): string {
  let result = ''
  let position = 0
  for (const { start, end, replacement } of cuts) {
    result += css.slice(position, start) + replacement
    position = end
  }
  return result + css.slice(position)
}
