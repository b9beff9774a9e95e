import type { Test } from '../format.js'

/** All that selectors and media queries can ask about one element. */
export interface Subject {
  classes: string[]
  state: Record<string, unknown>
  props: Record<string, unknown>
  facts: Record<string, unknown>
}

export function matches(test: Test, subject: Subject): boolean {
  // Most rules of a sheet end here, so this comes before anything is allocated.
  return test[0] === 'class' ? subject.classes.includes(test[1]) : matchesOther(test, subject)
}

function matchesOther(test: Exclude<Test, ['class', string]>, subject: Subject): boolean {
  const some = (expected: boolean): boolean =>
    test.some((inner, index) => index > 0 && matches(inner as Test, subject) === expected)
  const fact = (name: string): number => subject.facts[name] as number
  switch (test[0]) {
    case 'all':
      return !some(false)
    case 'any':
      return some(true)
    case 'not':
      return !some(true)
    case 'state':
      return Boolean(subject.state[test[1]])
    case 'is':
      return subject.facts[test[1]] === test[2]
    case '<':
      return fact(test[1]) < test[2]
    case '<=':
      return fact(test[1]) <= test[2]
    case '>':
      return fact(test[1]) > test[2]
    case '>=':
      return fact(test[1]) >= test[2]
    default: {
      const value = subject.props[test[1]]
      return (
        value != null && (test[2] ? RegExp(test[2], test[3]).test(String(value)) : value !== false)
      )
    }
  }
}
