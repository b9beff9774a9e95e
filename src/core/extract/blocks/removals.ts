import type { Root } from 'postcss'
import { endsOfRules, startOfRules } from '../top-level.js'
import { findBlocks } from './find-blocks.js'

export interface Removal {
  start: number
  end: number
  replacement: string
}

/** The edits that take the blocks out of the text that `root` was parsed from. */
export function findRemovals(css: string, root: Root): Removal[] {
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

const MARKER = /:(?:export|share)\b/gi
const SPACE_AND_COMMENTS = /^(?:[ \t\n\r\f]|\/\*[^*]*\*+(?:[^/*][^*]*\*+)*\/)*$/
const PLAIN_HEAD = /:(?:export|share)(?: [\w -]*)?\{/iy

/**
 * What `findRemovals` gives, for a sheet that is known to parse. `undefined` unless each marker starts
 * a top-level rule with one plain selector, as in `:export a b { … }`.
 */
export function findPlainRemovals(css: string): Removal[] | undefined {
  const ends = endsOfRules(css)
  if (!ends) return undefined
  const removals: Removal[] = []
  let rule = 0
  MARKER.lastIndex = 0
  for (let match = MARKER.exec(css); match; match = MARKER.exec(css)) {
    const start = match.index
    while ((ends[rule] ?? Infinity) <= start) rule++
    const end = ends[rule]
    const before = css.slice(ends[rule - 1] ?? startOfRules(css), start)
    PLAIN_HEAD.lastIndex = start
    const isPlain = PLAIN_HEAD.test(css) && SPACE_AND_COMMENTS.test(before)
    if (!isPlain || end === undefined || css[end - 1] !== '}') return undefined
    removals.push({ start, end, replacement: '' })
    MARKER.lastIndex = end
  }
  return removals
}

export function applyRemovals(css: string, removals: Removal[]): string {
  let result = ''
  let position = 0
  for (const { start, end, replacement } of removals) {
    result += css.slice(position, start) + replacement
    position = end
  }
  return result + css.slice(position)
}
