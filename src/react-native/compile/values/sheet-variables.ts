import type { Customs } from '../../../core/extract/customs/read-customs.js'
import { INHERITS } from '../../../core/extract/customs/resolve-vars.js'
import { ensure } from '../../../core/data/plain-data.js'
import type { Rule, Token } from '../../format.js'
import { fold, toTokens, variablesIn } from './fold.js'

/** One declaration of a variable. */
export interface Setting {
  rule: Rule
  value: string
  /** Whether to keep it though nothing here reads it. */
  isKeptUnread: boolean
}

/** A `var()` that names nothing: the resolver finds no value, as after `initial`. */
const NO_VALUE: Token[] = [['var', '--']]

/** The weakest rules of a sheet, for what `@property` says. */
export function initialValues({ registrations }: Customs) {
  const onRoot: Rule = { test: ['root'] }
  const onEach: Rule = { test: ['all'] }
  const settings = new Map<string, Setting[]>()
  for (const [name, { initial, inherits }] of registrations) {
    if (inherits && !initial) continue
    settings.set(name, [{ rule: inherits ? onRoot : onEach, value: 'initial', isKeptUnread: true }])
  }
  return { rules: [onRoot, onEach], settings }
}

/** Gives rules the variables that are offered or that some value leads to. Returns all their values. */
export function addVariables(
  used: Token[][],
  settings: Map<string, Setting[]>,
  { registrations }: Customs,
  rem: number,
): Map<string, Token[][]> {
  const definitions = new Map<string, Token[][]>()
  const names = new Set(used.flatMap(variablesIn))
  for (const [name, all] of settings) {
    // Nothing here may read it, but `useVariable` or a component from another sheet can.
    const inherits = registrations.get(name)?.inherits !== false
    if (inherits && all.some(({ isKeptUnread }) => isKeptUnread)) names.add(name)
  }
  for (const name of names) {
    const { initial, inherits = true } = registrations.get(name) ?? {}
    for (const { rule, value } of settings.get(name) ?? []) {
      const variables = (rule.variables ??= {})
      const isInitial = /^initial$/i.test(value) || (!inherits && /^unset$/i.test(value))
      if (!isInitial && INHERITS.test(value)) {
        variables[name] = null
        continue
      }
      const text = isInitial ? initial?.value : value
      const tokens =
        text === undefined ? NO_VALUE : toTokens(fold(text, { rem, absoluteUnits: true }))
      variables[name] = tokens
      ensure(definitions, name, () => []).push(tokens)
      for (const next of variablesIn(tokens)) names.add(next)
    }
  }
  return definitions
}
