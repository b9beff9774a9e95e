import selectorParser from 'postcss-selector-parser'
import { specificityOf } from '../../extract/root-selector.js'
import type { Test } from '../format.js'

type Part = selectorParser.Node

export interface CompiledSelector {
  test: Test
  specificity: number
  /** Set if the selector is one class and nothing else. */
  className: string | undefined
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

function attributeTest({
  attribute,
  operator,
  value = '',
  insensitive,
}: selectorParser.Attribute): Test {
  if (attribute === 'dir' && operator === '=') return ['is', 'direction', value]
  if (!operator) return ['prop', attribute]
  // Only `=` can match an empty value.
  if (!value && operator !== '=') return ['any']
  const pattern = ATTRIBUTE_PATTERNS[operator]?.(value.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'))
  return insensitive ? ['prop', attribute, pattern, 'i'] : ['prop', attribute, pattern]
}

function pseudoTest({ value, nodes }: selectorParser.Pseudo): Test {
  const name = value.slice(1).toLowerCase()
  if (/^(?:hover|focus|active|disabled)$/.test(name)) return ['state', name]
  if (name === 'enabled') return ['not', ['state', 'disabled']]
  if (name === 'dir') return ['is', 'direction', String(nodes[0]).trim()]
  if (name === 'not') return ['not', ...nodes.map(selectorTest)]
  if (/^(?:is|where|global|local)$/.test(name)) return ['any', ...nodes.map(selectorTest)]
  throw new Inapplicable(`it has no ${value}`)
}

function partTest(part: Part): Test[] {
  if (part.type === 'class') return [['class', part.value]]
  if (part.type === 'tag') return [['is', 'type', part.value]]
  if (part.type === 'attribute') return [attributeTest(part)]
  if (part.type === 'pseudo') return [pseudoTest(part)]
  if (part.type === 'universal' || part.type === 'comment') return []
  throw new Inapplicable(
    part.type === 'combinator'
      ? 'a style is resolved for one element, without its ancestors and siblings'
      : 'only classes, types, attributes and states can be matched',
  )
}

/** `[dir=rtl] .a` is the one ancestor that can be known: it is the app's direction. */
const DIRECTION_ANCESTOR =
  /^\s*(?:html|:root|body)?(?:\[dir=["']?(ltr|rtl)["']?\]|:dir\((ltr|rtl)\))\s*$/

function selectorTest({ nodes }: selectorParser.Selector): Test {
  const gap = nodes.findIndex((part) => part.type === 'combinator' && part.value === ' ')
  const ancestor = gap > 0 ? DIRECTION_ANCESTOR.exec(nodes.slice(0, gap).join('')) : null
  if (!ancestor) return allOf(nodes.flatMap(partTest))
  const direction: Test = ['is', 'direction', ancestor[1] ?? ancestor[2] ?? '']
  return allOf([...nodes.slice(gap + 1).flatMap(partTest), direction])
}

/** Throws `Inapplicable` for a selector that needs more than one element's own facts. */
export function compileSelector(text: string): CompiledSelector {
  let selector: selectorParser.Selector
  try {
    selector = selectorParser().astSync(text).first
  } catch {
    throw new Inapplicable('it is not a valid selector')
  }
  const [only, more] = selector.nodes
  return {
    test: selectorTest(selector),
    specificity: specificityOf(selector),
    className: only?.type === 'class' && !more ? only.value : undefined,
  }
}
