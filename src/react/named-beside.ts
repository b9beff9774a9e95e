import type { Sheet, Test } from '../native/format.js'
import { operandsOf } from '../native/resolver/matches.js'
import { remember } from '../native/resolver/remember.js'

type Table = Map<string, string[]>

/** Notes what a selector asks of one element, under each class and type that it gives the element. */
function noteElement(table: Table, whole: Test): void {
  const names: string[] = []
  const asked: string[] = []
  const read = (test: Test, isNegated: boolean): void => {
    const [kind, operand, value] = test
    if (kind === 'parent' || kind === 'ancestor') noteElement(table, operand)
    else if (kind === 'prop') asked.push(operand)
    else if (kind === 'state') asked.push(`:${operand}`)
    else if (kind === 'all' || kind === 'any' || kind === 'not') {
      for (const inner of operandsOf(test)) read(inner, isNegated || kind === 'not')
    } else if (kind === 'class' && !isNegated) names.push(operand)
    else if (operand === 'type' && !isNegated) names.push(`<${value}`)
  }
  read(whole, false)
  for (const name of names.length > 0 ? names : ['*'])
    remember(table, name, () => []).push(...asked)
}

const tables = new WeakMap<Sheet, Table>()

/** The props and `:states` that selectors name beside any of these classes, `<types`, or `*`. */
export function namedBeside(sheet: Sheet, names: string[]): Set<string> {
  const table = remember(tables, sheet, () => {
    const fresh: Table = new Map()
    for (const { test } of sheet.rules) noteElement(fresh, test)
    return fresh
  })
  return new Set(names.flatMap((name) => table.get(name) ?? []))
}
