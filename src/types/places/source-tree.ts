import path from 'node:path'
import type { Node, Root } from 'postcss'
import { parse } from 'postcss-scss'
import { readComponentBlocks } from '../../core/extract/component-tags.js'
import { parseSheet } from '../../core/extract/css-text.js'
import { readText } from '../../core/problems/encoding.js'
import type { Position } from '../../core/problems/sheet-error.js'
import { isComponent, isSheet } from '../../core/request/languages.js'
import { blank } from './comments.js'
import type { SheetText } from './comments.js'
import { parseOutline } from './outline-tree.js'

/** Where a key was written. */
export interface Place {
  position: Position | undefined
  /** The starts of the statements whose doc comment would be about the key, the best first. */
  statements: Position[]
}

/** A stylesheet's text, or each `<style>` of a component at its own line and column. */
export function sheetTextsOf(file: string): SheetText[] {
  const text = isSheet(file) || isComponent(file) ? readText(file)?.replace(/^\uFEFF/, '') : ''
  if (!text) return []
  if (!isComponent(file)) return [{ text, language: path.extname(file).slice(1) }]
  return readComponentBlocks(text, file)
    .filter(({ tag }) => tag === 'style')
    .map(({ attributes, content, start }) => ({
      text: blank(text.slice(0, start)) + content,
      language: attributes.get('lang') ?? attributes.get('type')?.replace('text/', '') ?? 'css',
    }))
}

function parseText(sheet: SheetText): Root {
  if (!sheet.language.endsWith('css')) return parseOutline(sheet)
  // Plain CSS has no `//` comments, unless its project gives PostCSS the syntax of SCSS.
  const isScss = sheet.language === 'scss' || /(?:^|\s)\/\//.test(sheet.text)
  return isScss ? parse(sheet.text, { map: false }) : parseSheet(sheet.text)
}

/** A file's own text as a tree, before any compile. */
export function parseWritten(file: string): Root | undefined {
  try {
    const [first, ...rest] = sheetTextsOf(file).map(parseText)
    return first?.append(rest)
  } catch {
    return undefined
  }
}

/** Where a node starts, or a word in it. */
export function positionIn(file: string, node: Node, word = ''): Position {
  const index = word ? ((node as { selector?: string }).selector ?? String(node)).indexOf(word) : 0
  const { line, column } = (index > 0 ? node.positionInside(index) : node.source?.start) ?? {}
  return { file, line, column }
}

export const packageOf = (file: string): string | undefined =>
  /^.*\/node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(file)?.[1]
