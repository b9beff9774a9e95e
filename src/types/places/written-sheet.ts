import type { Node, Root } from 'postcss'
import { parse } from 'postcss-scss'
import { readText } from '../../core/problems/encoding.js'
import type { Position } from '../../core/problems/sheet-error.js'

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

export const packageOf = (file: string): string | undefined =>
  /^.*\/node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(file)?.[1]
