import type selectorParser from 'postcss-selector-parser'
import { attributeTestOf, passes } from './page.js'
import type { AttributeTest, PageElement } from './page.js'
import { all, any, not } from './verdict.js'
import type { Verdict } from './verdict.js'

type Selector = selectorParser.Selector
type Part = selectorParser.Node

/** What a selector is matched against: a page that nobody is using, with one line of elements. */
export interface MatchTarget {
  /** From the root down, each the only child of the one before. */
  elements: readonly PageElement[]
  /** Whether `:host` stands for the root. */
  isHost: boolean
  /**
   * Set to ask about many pages at once. It answers for their attributes, and their states and
   * their content count as unknown.
   */
  answer?: (test: AttributeTest) => Verdict
}

/** The pseudo-classes that match where one of their arguments does. */
export const GROUPING = /^:(?:is|where|global|local)$/i
export const HOST = /^:host(?:-context)?$/i

export const combinatorOf = (part: Part): string => part.value?.trim() || ' '

/** Whether `an+b` takes in the first child. */
function includesFirst(formula: string): boolean {
  const text = formula.replace(/\s/g, '').replace(/^odd$/i, '2n+1')
  const [, step, offset = '0'] = /^(?:([+-]?\d*)n)?([+-]?\d+)?$/i.exec(text) ?? []
  if (step === undefined || Number(step || 1) === 0) return Number(offset) === 1
  const count = (1 - Number(offset)) / Number(/\d/.test(step) ? step : `${step}1`)
  return Number.isInteger(count) && count >= 0
}

class Matcher {
  readonly #target: MatchTarget
  /** By the last part of a compound, so that many descendant combinators are not tried in all ways. */
  readonly #results = new Map<Part, Verdict[]>()

  constructor(target: MatchTarget) {
    this.#target = target
  }

  /** `index` is the element's place on the page. */
  selector(parts: Part[], index: number, end = parts.length): Verdict {
    const last = parts[end - 1]
    if (!last || index < 0) return false
    let start = end
    while (start > 0 && parts[start - 1]?.type !== 'combinator') start--
    const own = this.#compound(parts.slice(start, end), index)
    const combinator = parts[start - 1]
    if (own === false || !combinator) return own

    const results = this.#results.get(last) ?? []
    this.#results.set(last, results)
    if (!(index in results)) {
      const above = this.#related(combinatorOf(combinator), index, -1)
      results[index] = any(above.map((other) => this.selector(parts, other, start - 1)))
    }
    return all([own, results[index]])
  }

  /** The ancestors (`-1`) or descendants (`1`) that a combinator reaches. No element has a sibling. */
  #related(combinator: string, index: number, direction: 1 | -1): number[] {
    return [...this.#target.elements.keys()].filter((other) => {
      const distance = (other - index) * direction
      return combinator === '>' ? distance === 1 : combinator === ' ' && distance > 0
    })
  }

  /** An argument of `:has()`, which is read from the left. */
  #relative(parts: Part[], index: number): Verdict {
    const [first] = parts
    if (!first) return true
    const hasCombinator = first.type === 'combinator'
    const rest = parts.slice(hasCombinator ? 1 : 0)
    const next = rest.findIndex(({ type }) => type === 'combinator')
    const end = next < 0 ? rest.length : next
    return this.#related(hasCombinator ? combinatorOf(first) : ' ', index, 1).some(
      (other) =>
        this.#compound(rest.slice(0, end), other) && this.#relative(rest.slice(end), other),
    )
  }

  #compound(parts: Part[], index: number): Verdict {
    return all(parts.map((part) => this.#part(part, index)))
  }

  #part(part: Part, index: number): Verdict {
    const element = this.#target.elements[index] as PageElement
    const test = attributeTestOf(part)
    if (test) return this.#target.answer ? this.#target.answer(test) : passes(test, element)
    if (part.type === 'tag') return part.value.toLowerCase() === element.type
    if (part.type === 'pseudo') return this.#pseudo(part, index)
    // Outside a rule, `&` is the root.
    return part.type !== 'nesting' || index === 0
  }

  #pseudo({ value, nodes }: selectorParser.Pseudo, index: number): Verdict {
    const { elements, isHost, answer } = this.#target
    const name = value.toLowerCase()
    const inner = (): Verdict => any(nodes.map((item) => this.selector(item.nodes, index)))
    if (name === ':root' || name === ':scope') return index === 0
    if (HOST.test(name)) return isHost && index === 0 && (nodes.length === 0 || inner())
    if (GROUPING.test(name)) return nodes.length === 0 ? /^:(?:global|local)/.test(name) : inner()
    if (name === ':not') return not(inner())
    if (/^::|^:(?:before|after|first-line|first-letter)$/.test(name)) return false
    if (answer) return undefined

    const argument = nodes.join().trim().toLowerCase()
    const inherited = (attribute: string): string | undefined =>
      elements
        .findLast(({ attributes }, at) => at <= index && attributes.has(attribute))
        ?.attributes.get(attribute)
        ?.toLowerCase()
    if (name === ':has') return any(nodes.map((item) => this.#relative(item.nodes, index)))
    if (name === ':dir') return argument === (inherited('dir') === 'rtl' ? 'rtl' : 'ltr')
    if (name === ':lang') return `${inherited('lang')}-`.startsWith(`${argument}-`)
    // `<head>` comes before `<body>`.
    if (elements[index]?.type === 'body' && /^:(?:first|only)-child$/.test(name)) return false
    if (name.startsWith(':nth-')) return includesFirst(argument)
    return /^:(?:defined|(?:first|last|only)-(?:child|of-type))$/.test(name)
  }
}

/** Whether a selector matches the element at `index`. */
export const matchSelector = (selector: Selector, target: MatchTarget, index = 0): Verdict =>
  new Matcher(target).selector(selector.nodes, index)
