import selectorParser from 'postcss-selector-parser'
import { specificityOf, tryParseSelectors } from '../../../core/extract/selector-libraries.js'
import type { Nth, Test } from '../../format.js'
import { nthTest, orUnknown } from './positions.js'

type Part = selectorParser.Node

/** What a selector says of one element. */
export interface Compound {
  classNames: string[]
  types: string[]
  attributes: selectorParser.Attribute[]
  states: string[]
}

export interface CompiledSelector {
  test: Test
  specificity: number
  /** Set if the selector is one class and nothing else. */
  className: string | undefined
  /** The prop that `::part()` or `::placeholder` stands for. */
  part: string | undefined
  compounds: Compound[]
}

/** Why a selector or an at-rule cannot apply. */
export class Inapplicable extends Error {}

export const allOf = (tests: Test[]): Test =>
  tests.length === 1 && tests[0] ? tests[0] : ['all', ...tests]

const ATTRIBUTE_PATTERNS: Record<string, (value: string) => string> = {
  '=': (value) => `^${value}$`,
  '^=': (value) => `^${value}`,
  '$=': (value) => `${value}$`,
  '*=': (value) => value,
  '~=': (value) => `(^|\\s)${value}(\\s|$)`,
  '|=': (value) => `^${value}(-|$)`,
}

function attributeTest(part: selectorParser.Attribute, compound: Compound): Test {
  const { attribute, operator, value = '', insensitive } = part
  if (attribute === 'dir' && operator === '=') return ['is', 'direction', value]
  if (attribute === 'class' && operator === '~=') return ['class', value]
  compound.attributes.push(part)
  if (!operator) return ['prop', attribute]
  // Only `=` can match an empty value.
  if (!value && operator !== '=') return ['any']
  const pattern = ATTRIBUTE_PATTERNS[operator]?.(value.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'))
  return insensitive ? ['prop', attribute, pattern, 'i'] : ['prop', attribute, pattern]
}

const FIRST: Nth = ['nth', 0, 1]
const LAST: Nth = ['nth-last', 0, 1]
const AFTER_FIRST: Nth = ['nth', 1, 2]
const FIXED_POSITIONS = new Map([
  ['first-child', [FIRST]],
  ['last-child', [LAST]],
  ['only-child', [FIRST, LAST]],
])

/** Compiles one selector, and notes what it says of each element. */
class SelectorCompiler {
  readonly compounds: Compound[] = []
  #isNegated = false

  /** `subject` is given where the last compound describes an element that is known already. */
  selector(parts: Part[], subject = this.#newCompound()): Test {
    const gap = parts.findLastIndex(({ type }) => type === 'combinator')
    const own = parts.slice(gap + 1)
    const tests = own.flatMap((part) => this.#part(part, subject))
    if (gap < 0) return allOf(tests)
    const combinator = parts[gap]?.value?.trim() ?? ''
    if (gap === 0 || own.length === 0) throw new Inapplicable('it is not a valid selector')
    if (combinator !== '' && combinator !== '>') {
      return allOf([...tests, ...this.#afterSibling(parts.slice(0, gap), combinator)])
    }
    const outer = this.selector(parts.slice(0, gap))
    // `html` and `body` are one element here.
    if (own.some(({ type, value }) => type === 'tag' && value === 'body'))
      return allOf([...tests, outer])
    return allOf([...tests, [combinator ? 'parent' : 'ancestor', outer]])
  }

  /** `.list > * + *` says no more of the sibling than that it is there. */
  #afterSibling(before: Part[], combinator: string): Test[] {
    const [gap, sibling] = [before.at(-2), before.at(-1)]
    const isAlone = !gap || (gap.type === 'combinator' && /^>?$/.test(gap.value.trim()))
    if (!/^[+~]$/.test(combinator) || sibling?.type !== 'universal' || !isAlone) {
      throw new Inapplicable('a style is resolved without the siblings of its element')
    }
    return [this.#position(AFTER_FIRST), this.selector(before)]
  }

  #position(nth: Nth): Test {
    return this.#isNegated ? orUnknown(nth) : nth
  }

  #newCompound(): Compound {
    const compound = { classNames: [], types: [], attributes: [], states: [] }
    this.compounds.push(compound)
    return compound
  }

  #part(part: Part, compound: Compound): Test[] {
    if (part.type === 'universal' || part.type === 'comment') return []
    if (part.type === 'attribute') return [attributeTest(part, compound)]
    if (part.type === 'pseudo') return [this.#pseudo(part, compound)]
    if (part.type === 'tag') {
      compound.types.push(part.value)
      return [/^(?:html|body)$/.test(part.value) ? ['root'] : ['is', 'type', part.value]]
    }
    if (part.type !== 'class')
      throw new Inapplicable('only classes, types, attributes and states can be matched')
    compound.classNames.push(part.value)
    return [['class', part.value]]
  }

  #pseudo({ value, nodes }: selectorParser.Pseudo, compound: Compound): Test {
    const name = value.slice(1).toLowerCase()
    const inner = (subject: Compound): Test[] =>
      nodes.map((item) => this.selector(item.nodes, subject))
    if (/^(?:hover|focus|focus-visible|active|disabled)$/.test(name)) {
      const state = name.replace('-v', 'V')
      compound.states.push(state)
      return ['state', state]
    }
    const fixed = FIXED_POSITIONS.get(name)
    if (fixed) return allOf(fixed.map((nth) => this.#position(nth)))
    if (name === 'nth-child' || name === 'nth-last-child') {
      const nth = nthTest(name === 'nth-child' ? 'nth' : 'nth-last', nodes.join())
      if (!nth) throw new Inapplicable(`${value}() takes only a formula, such as 2n + 1`)
      return this.#position(nth)
    }
    if (name === 'enabled') return ['not', ['state', 'disabled']]
    if (name === 'dir') return ['is', 'direction', String(nodes[0]).trim()]
    if (name === 'root' || name === 'host') return allOf([['root'], ...inner(compound)])
    if (/^(?:is|where|global|local)$/.test(name)) return ['any', ...inner(compound)]
    if (name !== 'not') throw new Inapplicable(`it has no ${value}`)
    // The element does not have the classes in there, so no prop stands beside them.
    const { classNames } = this.#newCompound()
    this.#isNegated = !this.#isNegated
    const tests = inner({ ...compound, classNames, types: [] })
    this.#isNegated = !this.#isNegated
    return ['not', ...tests]
  }
}

/** `::part(content-container)` gives `contentContainerStyle`. */
function partOf(last: Part | undefined): string | undefined {
  if (last?.type !== 'pseudo') return undefined
  if (last.value === '::placeholder') return 'placeholderTextColor'
  const name = last.value === '::part' ? last.nodes.join().trim() : ''
  if (!/^[\w-]+$/.test(name)) return undefined
  return `${name.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase())}Style`
}

/** Outside `@scope`, `:scope` is the root, and weighs the same. */
export function withScopeAsRoot(text: string): string {
  const selectors = /:scope/i.test(text) ? tryParseSelectors(text) : undefined
  selectors?.walkPseudos((pseudo) => {
    if (pseudo.value.toLowerCase() === ':scope') pseudo.value = ':root'
  })
  return selectors?.toString() ?? text
}

/** Throws `Inapplicable` for a selector that needs more than an element and its ancestors. */
export function compileSelector(text: string): CompiledSelector {
  let selector: selectorParser.Selector
  try {
    selector = selectorParser().astSync(text).first
  } catch {
    throw new Inapplicable('it is not a valid selector')
  }
  const [only, more] = selector.nodes
  const part = partOf(selector.last)
  // In `.a ::placeholder`, the element is any one.
  const parts = part ? [...selector.nodes.slice(0, -1), selectorParser.universal()] : selector.nodes
  const compiler = new SelectorCompiler()
  return {
    test: compiler.selector(parts),
    specificity: specificityOf(selector),
    className: only?.type === 'class' && !more ? only.value : undefined,
    part,
    compounds: compiler.compounds,
  }
}
