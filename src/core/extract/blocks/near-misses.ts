import type { Container } from 'postcss'
import { MAX_DEPTH } from '../../problems/limits.js'
import type { Warn } from '../../problems/sheet-error.js'
import { nameOf } from '../at-rules.js'

const MARKERS = ['export', 'share']

/** One letter added, dropped or changed, or two neighbours swapped. */
function isOneTypoFrom(word: string, marker: string): boolean {
  let index = 0
  while (index < marker.length && word[index] === marker[index]) index++
  const [typed, meant] = [word.slice(index), marker.slice(index)]
  return (
    typed.slice(1) === meant ||
    typed === meant.slice(1) ||
    typed.slice(1) === meant.slice(1) ||
    `${typed[1]}${typed[0]}${typed.slice(2)}` === meant
  )
}

function meantMarker(prefix: string, word: string): string | undefined {
  const name = word.toLowerCase()
  if (MARKERS.includes(name)) return prefix === ':' ? undefined : name
  if (!prefix.startsWith(':')) return undefined
  return MARKERS.find((marker) => name === `${marker}ed` || isOneTypoFrom(name, marker))
}

/** Warns of `:exports`, `::export`, `@export` and the like, which would export nothing. */
export function warnOfNearMisses(container: Container, warn: Warn, depth = 0): void {
  for (const node of container.nodes ?? []) {
    let head: string
    if (node.type === 'rule') head = node.selector
    else if (node.type !== 'atrule') continue
    else if (nameOf(node) !== 'layer') head = `@${node.name}`
    else {
      if (depth < MAX_DEPTH) warnOfNearMisses(node, warn, depth + 1)
      continue
    }
    const match = /^(::?\s*|@|)([a-z]{4,8})(?![\w(-])/i.exec(head)
    const marker = match && meantMarker(match[1] ?? '', match[2] ?? '')
    if (marker) warn(`"${match[0]}" is not a block and exports nothing. Write :${marker}.`, node)
  }
}
