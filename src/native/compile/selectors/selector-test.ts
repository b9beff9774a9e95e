import selectorParser from 'postcss-selector-parser'
import { specificityOf } from '../../../extract/selector-libraries.js'
import type { Test } from '../../format.js'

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

/** Compiles one selector, and notes what it says of each element. */
class SelectorCompiler {
  readonly compounds: Compound[] = []

  /** `subject` is given where the last compound describes an element that is known already. */
  selector(parts: Part[], subject = this.#newCompound()): Test {
    const gap = parts.findLastIndex(({ type }) => type === 'combinator')
    const own = parts.slice(gap + 1)
    const tests = own.flatMap((part) => this.#part(part, subject))
    if (gap < 0) return allOf(tests)
    const combinator = parts[gap]?.value?.trim() ?? ''
    if (combinator !== '' && combinator !== '>') {
      throw new Inapplicable('a style is resolved without the siblings of its element')
    }
    if (gap === 0 || own.length === 0) throw new Inapplicable('it is not a valid selector')
    const outer = this.selector(parts.slice(0, gap))
    // `html` and `body` are one element here.
    if (own.some(({ type, value }) => type === 'tag' && value === 'body'))
      return allOf([...tests, outer])
    return allOf([...tests, [combinator ? 'parent' : 'ancestor', outer]])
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
    if (/^(?:hover|focus|active|disabled)$/.test(name)) {
      compound.states.push(name)
      return ['state', name]
    }
    if (name === 'enabled') return ['not', ['state', 'disabled']]
    if (name === 'dir') return ['is', 'direction', String(nodes[0]).trim()]
    if (name === 'root' || name === 'host') return allOf([['root'], ...inner(compound)])
    if (/^(?:is|where|global|local)$/.test(name)) return ['any', ...inner(compound)]
    if (name !== 'not') throw new Inapplicable(`it has no ${value}`)
    // The element does not have the classes in there, so no prop stands beside them.
    const { classNames } = this.#newCompound()
    return ['not', ...inner({ ...compound, classNames, types: [] })]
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
