import type { Declaration, Node } from 'postcss'
import { ensure } from '../../core/data/plain-data.js'
import { valueOf } from '../../core/extract/css-text.js'
import { unescapeCss } from '../../core/extract/escapes.js'
import type { Customs, Definition, Definitions } from '../../core/extract/customs/read-customs.js'
import { byCascade, winnerOf } from '../../core/extract/layers.js'
import type { Weight } from '../../core/extract/layers.js'
import { excerpt, SheetError } from '../../core/problems/sheet-error.js'
import type { Warn } from '../../core/problems/sheet-error.js'
import { Unconvertible } from './values/convert.js'
import type { StyleRule } from './read-rules.js'

export interface Weighted extends Weight {
  node: Declaration
  rule: StyleRule
}

export const isVariable = ({ prop }: Declaration): boolean => prop.startsWith('--')

/** The declarations of some rules, from the weakest to the winner. */
export function inCascadeOrder(rules: StyleRule[]): Weighted[] {
  const weighted = rules.flatMap((rule) => {
    const { specificity, declarations } = rule
    const { layer } = rule.place
    const properties = new Set(declarations.map(({ prop }) => prop))
    // A prefixed copy is for old browsers.
    const own = declarations.filter(
      ({ prop }) => !/^-\w+-/.test(prop) || !properties.has(prop.replace(/^-\w+-/, '')),
    )
    return own.map((node) => ({
      node,
      rule,
      layer,
      specificity,
      important: Boolean(node.important),
    }))
  })
  return weighted.sort(byCascade)
}

/** The winning value of each variable that some rules set. */
export function variablesOf(rules: StyleRule[]): Definitions {
  const candidates = new Map<string, Array<Weighted & Definition>>()
  for (const source of inCascadeOrder(rules).filter(({ node }) => isVariable(node))) {
    const candidate = { ...source, value: valueOf(source.node) }
    ensure(candidates, unescapeCss(source.node.prop), () => []).push(candidate)
  }
  return new Map(Array.from(candidates, ([name, all]) => [name, winnerOf(all)]))
}

export const declaredVariables = (rules: StyleRule[], { registrations }: Customs): Set<string> =>
  new Set([...variablesOf(rules).keys(), ...registrations.keys()])

/** Decides what a value that cannot convert means. If it returns, the declaration is left out. */
export type Refuse = (error: SheetError, node: Declaration) => void

export interface Listener {
  warn: Warn
  refuserOf(rule: StyleRule): Refuse
}

/** Runs a conversion, and makes its failure an error at the declaration. */
export function converting<Result>(
  node: Declaration,
  task: () => Result,
  refuse: Refuse,
): Result | undefined {
  try {
    return task()
  } catch (error) {
    if (error instanceof SheetError)
      throw error.at ? error : new SheetError(error.message, node as Node)
    if (!(error instanceof Unconvertible)) throw error
    const message =
      `Cannot convert "${excerpt(`${node.prop}: ${valueOf(node)}`)}" for React Native. ` +
      `${error.message} Change it, or skip the rule with native.ignoreRule.`
    return void refuse(new SheetError(message, node), node)
  }
}
