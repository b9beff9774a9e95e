import type { Node, Root } from 'postcss'
import { parse } from 'postcss-scss'
import { readText } from '../../problems/encoding.js'
import type { Position } from '../../problems/sheet-error.js'

/** A file's own text as a tree. The parser for SCSS takes plain CSS, and most Less. */
export function parseWritten(file: string): Root | undefined {
  const text = /\.(?:s?css|less|pcss|postcss)$/.test(file) ? readText(file) : undefined
  try {
    return text === undefined ? undefined : parse(text, { map: false })
  } catch {
    return undefined
  }
}

export function positionIn(file: string, node: Node, word = ''): Position {
  const index = word ? ((node as { selector?: string }).selector ?? String(node)).indexOf(word) : 0
  const { line, column } = (index > 0 ? node.positionInside(index) : node.source?.start) ?? {}
  return { file, line, column }
}

const CSS_GROUP = /^(?:media|supports|container|layer|scope|starting-style|theme)$/i

/** Whether a node reaches the CSS as it stands, unlike one in a mixin, a condition or a loop. */
export function isCertain({ parent }: Node): boolean {
  if (!parent || parent.type === 'root') return true
  const { name, selector = '' } = parent as { name?: string; selector?: string }
  const isPlain =
    name === undefined
      ? !/^%|\)$/.test(selector.replace(/:[\w-]+\(.*\)/g, ''))
      : CSS_GROUP.test(name)
  return isPlain && isCertain(parent)
}
