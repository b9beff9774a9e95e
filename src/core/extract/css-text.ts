import { parse } from 'postcss'
import type { Declaration, Root } from 'postcss'
import valueParser from 'postcss-value-parser'
import { excerpt, SheetError } from '../problems/sheet-error.js'
import { unescapeCss } from './escapes.js'

/** `map: false` keeps PostCSS from reading the file that a `sourceMappingURL` comment names. */
export const parseSheet = (css: string): Root => parse(css, { map: false })

/** Takes comments out with the gap that they leave: `1px /* thin *\/ solid` is `1px solid`. */
export function withoutComments(text: string): string {
  if (!text.includes('/*')) return text
  const gaps: Array<[start: number, end: number]> = []
  valueParser(text).walk((node) => {
    if (node.type === 'comment') gaps.push([node.sourceIndex, node.sourceEndIndex])
  })
  let result = text.slice(0, gaps[0]?.[0])
  gaps.forEach(([, end], index) => {
    const next = text.slice(end, gaps[index + 1]?.[0])
    const wouldFuse = /[\w%]$/.test(result) && /^[\w.#-]/.test(next)
    if (/^[\s,)]/.test(next)) result = result.trimEnd()
    result += wouldFuse ? ` ${next}` : next
  })
  return result.trim()
}

export const squeeze = (text: string): string =>
  /[\t\n\r\f]| {2}/.test(text) ? text.replace(/[ \t\n\r\f]+/g, ' ') : text

/** What PostCSS moved out of a declaration's name: an Internet Explorer hack, or a quoted key. */
export const strayPrefixOf = ({ raws }: Declaration): string =>
  raws.before?.replace(/^[\s;]+/, '') ?? ''

export function keyOf(declaration: Declaration): string {
  const prefix = strayPrefixOf(declaration)
  if (prefix === '' || prefix === '_' || prefix === '*')
    return unescapeCss(prefix + declaration.prop)
  throw new SheetError(
    `"${excerpt(prefix + declaration.prop)}" is not a key. Write a name without quotes, ` +
      'and escape its punctuation (a\\.b).',
    declaration,
  )
}

export function valueOf(declaration: Declaration): string {
  const { raws, value } = declaration
  const text = withoutComments(raws.value?.value === value ? raws.value.raw : value).trim()
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text
}
