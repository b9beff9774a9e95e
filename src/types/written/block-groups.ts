import { blank } from '../places/comments.js'
import type { Statement } from './outline.js'
import type { SelectorReader } from './selector-names.js'
import type { Word } from './sheet-links.js'
import { LITERAL } from './sheet-text.js'

export const BLOCK = /^\\?:(?:export|share)(?![\w-])/i

const LIST_ITEM = new RegExp(`(?:${LITERAL}|[^,\\s])(?:${LITERAL}|[^,])*`, 'g')
const MAX_GROUPS = 256

/** Reads `:export a b, :export c`, or `a b, c` inside the groups `around`. */
export function readGroups(
  { head, start }: Statement,
  around: string[][] | undefined,
  reader: SelectorReader,
) {
  const keys: Array<Word & { groups: string[] }> = []
  /** The selectors that share the list with a block. */
  const ordinary: Statement[] = []
  const words = new RegExp(`&?${reader.name}`, 'g')
  const groups = [...head.matchAll(LIST_ITEM)].flatMap(({ 0: selector, index }) => {
    if (!around && !BLOCK.test(selector)) {
      ordinary.push({ head: selector, start: start + index })
      return []
    }
    let paths = around ?? [[]]
    for (const { 0: text, index: offset } of selector.replace(BLOCK, blank).matchAll(words)) {
      // A key that `&-wide` makes is not spelled out.
      if (text.startsWith('&')) return []
      keys.push(...paths.map((path) => ({ text, start: start + index + offset, groups: path })))
      paths = paths.map((path) => [...path, reader.nameOf(text)])
    }
    return paths
  })
  return { keys, ordinary, groups: groups.slice(0, MAX_GROUPS) }
}
