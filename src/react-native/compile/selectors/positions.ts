import type { Nth, Sheet, Test } from '../../format.js'
import { operandsOf } from '../../resolver/matches.js'
import { ANY_CLASS, classesNeededBy } from '../../resolver/rule-index.js'

const FORMULA = /^(?:([+-]?\d*)n(?:\s*([+-])\s*(\d+))?|([+-]?\d+))$/
const KEYWORDS: Record<string, string> = { odd: '2n+1', even: '2n' }

/** `undefined` if the text is not of the form `An+B`. */
export function nthTest(kind: Nth[0], text: string): Nth | undefined {
  const formula = text.trim().toLowerCase()
  const match = FORMULA.exec(KEYWORDS[formula] ?? formula)
  if (!match) return undefined
  const [, step = '0', sign = '', digits = '0', offset = sign + digits] = match
  return [kind, Number(/\d/.test(step) ? step : `${step}1`), Number(offset)]
}

/** A rule must not match where the position is unknown. So inside `:not()`, an unknown one counts as a match. */
export const orUnknown = (nth: Nth): Test => ['any', nth, ['not', [nth[0], 1, 0]]]

/** The tests that must all pass, also from inside a `:where()` or `:is()` with one selector. */
function demandsOf(test: Test): Test[] {
  const isTransparent = test[0] === 'all' || (test[0] === 'any' && test.length === 2)
  return isTransparent ? operandsOf(test).flatMap(demandsOf) : [test]
}

/** Names, one of which an element that passes the test has; `undefined` if it needs none. */
function namesNeededBy(test: Test): string[] | undefined {
  const own = classesNeededBy(test)
  if (!own.includes(ANY_CLASS)) return own.map((name) => `.${name}`)
  return demandsOf(test)
    .flatMap((demand) => (demand[0] === 'parent' ? [classesNeededBy(demand[1])] : []))
    .find((names) => !names.includes(ANY_CLASS))
    ?.map((name) => `.${name}>`)
}

/** The fields `positions` and `nths` of a sheet with these tests. */
export function positionsIn(tests: Test[]): Pick<Sheet, 'positions' | 'nths'> {
  const positions = new Set<string>()
  const nths = new Map<string, Nth>()
  function visit(test: Test, names?: string[]): void {
    if (test[0] === 'nth' || test[0] === 'nth-last') {
      nths.set(String(test), test)
      for (const name of names ?? ['*']) positions.add(name)
    } else if (test[0] === 'parent' || test[0] === 'ancestor') visit(test[1])
    else if (test[0] === 'all' || test[0] === 'any' || test[0] === 'not') {
      for (const operand of operandsOf(test)) visit(operand, names ?? namesNeededBy(test))
    }
  }
  for (const test of tests) visit(test)
  return nths.size > 0 ? { positions: [...positions], nths: [...nths.values()] } : {}
}
