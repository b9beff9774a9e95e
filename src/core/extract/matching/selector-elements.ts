import type selectorParser from 'postcss-selector-parser'
import { escapeName } from '../escapes.js'
import { GROUPING, HOST } from './match-selector.js'
import { attributeTestOf, PLAIN_ROOT, testsOf, withAttributes } from './page.js'
import type { AttributeTest, PageElement } from './page.js'

type Part = selectorParser.Node

/** What an element below the root is, unless its selector names a type. */
const DEFAULT_TYPE = 'div'

/** Puts the first argument of each `:is()` in its place, and that of a `:has()` below its element. */
function flatten(parts: Part[]): Array<Part | 'child'> {
  return parts.flatMap((part) => {
    if (part.type === 'combinator') return ['child']
    if (part.type !== 'pseudo') return [part]
    const inner = flatten(part.first?.nodes ?? [])
    if (/^:has$/i.test(part.value)) return inner[0] === 'child' ? inner : ['child', ...inner]
    return GROUPING.test(part.value) || HOST.test(part.value) ? inner : [part]
  })
}

/**
 * The elements that a selector lists, from the root down: `.dark body` gives `<html class="dark">` and
 * `<body>`. Only types and attributes count, so a selector that asks for more may not match them.
 */
export function elementsOf(selector: selectorParser.Selector): PageElement[] {
  const compounds: Part[][] = [[]]
  for (const part of flatten(selector.nodes)) {
    if (part === 'child') compounds.push([])
    else compounds.at(-1)?.push(part)
  }
  const elements = compounds.map((parts, index) => {
    const tag = parts.find(({ type }) => type === 'tag')?.value?.toLowerCase()
    const bare = { ...PLAIN_ROOT, type: tag ?? (index === 0 ? 'html' : DEFAULT_TYPE) }
    return withAttributes(
      bare,
      parts.flatMap((part) => attributeTestOf(part) ?? []),
    )
  })
  return elements[0]?.type === 'html' ? elements : [PLAIN_ROOT, ...elements]
}

export function testText({ attribute, value }: AttributeTest): string {
  if (value === '') return `[${escapeName(attribute)}]`
  const name = escapeName(value)
  if (attribute === 'class' || attribute === 'id') return (attribute === 'id' ? '#' : '.') + name
  const quoted = `"${value.replace(/["\\]/g, '\\$&').replace(/\n/g, '\\a ')}"`
  return `[${escapeName(attribute)}=${name === value ? value : quoted}]`
}

/** The reverse of `elementsOf`. */
export function selectorOf(elements: readonly PageElement[]): string {
  const compounds = elements.map((element, index) => {
    const own = testsOf(element).map(testText).join('')
    if (index === 0) return own || (elements[1]?.type === 'body' ? '' : ':root')
    return own && element.type === DEFAULT_TYPE ? own : escapeName(element.type) + own
  })
  return compounds.join(' ').trim()
}
