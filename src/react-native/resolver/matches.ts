import type { Nth, Test } from '../format.js'
import type { StyleElement } from '../public-types.js'

type Position = Pick<StyleElement, 'index' | 'count'>

/** All that selectors and media queries can ask about one element. */
export interface Subject extends Position {
  classes: string[]
  state: Record<string, unknown>
  props: Record<string, unknown>
  /** One of the context, or the element's `type`. */
  fact(name: string): unknown
  /** Only the root has none. */
  parent: Subject | undefined
}

export const operandsOf = (test: Test): Test[] => test.slice(1) as Test[]

export function isNth([kind, step, offset]: Nth, { index = NaN, count = NaN }: Position): boolean {
  const distance = (kind === 'nth' ? index + 1 : count - index) - offset
  return step ? distance % step === 0 && distance / step >= 0 : distance === 0
}

export function matches(test: Test, subject: Subject): boolean {
  const [kind, operand, expected, flags] = test
  const { classes, state, props, fact, parent } = subject
  const holds = (inner: Test): boolean => matches(inner, subject)
  switch (kind) {
    case 'class':
      return (
        classes.includes(operand) ||
        (!parent && operand === 'dark' && !classes.includes('light') && !!fact('hasDarkClass'))
      )
    case 'all':
      return operandsOf(test).every(holds)
    case 'any':
      return operandsOf(test).some(holds)
    case 'not':
      return !operandsOf(test).some(holds)
    case 'root':
      return !parent
    case 'parent':
      return !!parent && matches(operand, parent)
    case 'ancestor':
      return !!parent && (matches(operand, parent) || matches(test, parent))
    case 'nth':
    case 'nth-last':
      return isNth(test, subject)
    case 'state':
      return !!state[operand]
    case 'is':
      return fact(operand) === expected
    case '<':
      return Number(fact(operand)) < expected
    case '<=':
      return Number(fact(operand)) <= expected
    case '>':
      return Number(fact(operand)) > expected
    case '>=':
      return Number(fact(operand)) >= expected
    case 'prop': {
      const value = props[operand]
      return (
        value != null && (expected ? RegExp(expected, flags).test(`${value}`) : value !== false)
      )
    }
  }
}
