import type { Node } from 'postcss'
import type selectorParser from 'postcss-selector-parser'
import { GROUPING, HOST, matchSelector } from '../../core/extract/matching/match-selector.js'
import { attributeTestOf, testsOf } from '../../core/extract/matching/page.js'
import type { AttributeTest, PageElement } from '../../core/extract/matching/page.js'
import { parseValidSelector } from '../../core/extract/matching/valid-selector.js'
import { specificityOf } from '../../core/extract/selector-libraries.js'

type Selector = selectorParser.Selector

/** One selector of a sheet. Most are a component's and match no theme, so it is parsed on first use. */
export class SheetSelector {
  readonly text: string
  /** The class that it starts with. It matches no page without that class. */
  readonly firstClass: string | undefined
  readonly #at: Node
  #parsed: { selector: Selector | undefined } | undefined
  #specificity: number | undefined

  constructor(text: string, at: Node) {
    this.text = text
    this.firstClass = /^\.([\w-]+)(?![\w\\\u0080-\uffff-])/.exec(text)?.[1]
    this.#at = at
  }

  /** `undefined` if it is invalid. */
  get parsed(): Selector | undefined {
    return (this.#parsed ??= { selector: parseValidSelector(this.text, this.#at) }).selector
  }

  get specificity(): number {
    return (this.#specificity ??= this.parsed ? specificityOf(this.parsed) : 0)
  }

  matches(elements: readonly PageElement[], index: number, isHost: boolean): boolean {
    return !!this.parsed && matchSelector(this.parsed, { elements, isHost }, index) === true
  }
}

// Keys let a theme find the selectors that it may match, with no look at those of the other themes.

const keyOf = ({ attribute, operator, value, ignoresCase }: AttributeTest): string =>
  !ignoresCase && value && operator === (attribute === 'class' ? '~=' : '=')
    ? `[${attribute}=${value}`
    : `[${attribute}`

export const keysOfPage = (elements: readonly PageElement[]): Set<string> =>
  new Set(
    elements.flatMap((element) => [
      element.type,
      ...testsOf(element).flatMap((test) => [`[${test.attribute}`, keyOf(test)]),
    ]),
  )

/** Lists of keys. A page that the selector matches has at least one key of each list. */
export function requiredKeys(selector: Selector): string[][] {
  return selector.nodes.flatMap((part): string[][] => {
    const test = attributeTestOf(part)
    if (test)
      return test.attribute === 'class' && test.operator === '=' ? [['[class']] : [[keyOf(test)]]
    if (part.type === 'tag') return [[part.value.toLowerCase()]]
    if (part.type !== 'pseudo') return []
    const asksForArgument =
      GROUPING.test(part.value) || HOST.test(part.value) || part.value === ':has'
    const alternatives = asksForArgument ? part.nodes.map(requiredKeys) : []
    if (alternatives.length < 2) return alternatives[0] ?? []
    const lasts = alternatives.map((lists) => lists.at(-1))
    return lasts.every((keys) => keys !== undefined) ? [lasts.flat()] : []
  })
}
