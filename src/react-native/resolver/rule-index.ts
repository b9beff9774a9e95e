import type { Rule, Sheet, Test } from '../format.js'
import { operandsOf } from './matches.js'
import { remember } from './remember.js'

/** Stands for the rules that need no class. */
export const ANY_CLASS = ''

/** An element passes the test only if it has one of these classes. */
export function classesNeededBy(test: Test): string[] {
  const [kind, name] = test
  if (kind === 'class') return [name]
  const needs = kind === 'all' || kind === 'any' ? operandsOf(test).map(classesNeededBy) : []
  if (kind === 'any') return needs.flat()
  return needs.find((names) => !names.includes(ANY_CLASS)) ?? [ANY_CLASS]
}

const indexes = new WeakMap<Sheet, Map<string, number[]>>()

function indexOf({ rules }: Sheet): Map<string, number[]> {
  const positions = new Map<string, number[]>()
  rules.forEach(({ test }, position) => {
    for (const name of classesNeededBy(test)) remember(positions, name, () => []).push(position)
  })
  return positions
}

/** The rules that an element with these classes could match, from the weakest to the winner. */
export function rulesFor(sheet: Sheet, classes: string[]): Rule[] {
  const index = remember(indexes, sheet, indexOf)
  const positions = new Set(index.get(ANY_CLASS))
  for (const name of classes) index.get(name)?.forEach((position) => positions.add(position))
  return [...positions].sort((a, b) => a - b).map((position) => sheet.rules[position] as Rule)
}
