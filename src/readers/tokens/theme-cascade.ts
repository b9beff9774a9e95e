import type { Rule } from 'postcss'
import { ensure } from '../../core/data/plain-data.js'
import { addInitialValues } from '../../core/extract/customs/read-customs.js'
import type { Customs, Definition, Definitions } from '../../core/extract/customs/read-customs.js'
import { winnerOf } from '../../core/extract/layers.js'
import type { Weight } from '../../core/extract/layers.js'
import type { Budget } from '../../core/problems/limits.js'
import type { RootRule, RootRules } from './root-rules.js'
import type { Attributes } from './switches.js'
import type { ThemeSelector } from './theme-selector.js'

export type Declared = Pick<Customs, 'properties' | 'registrations'>

type Candidate = Weight & Definition

/** One selector of a rule. `order` is the rule's place in the sheet. */
interface Target {
  selector: ThemeSelector
  rule: RootRule
  order: number
}

/** What a selector or a declaration costs each theme, in characters of the sheet's budget. */
const STEP = 16

/** Finds the declarations that win on the root, for any theme under one scheme. */
export class ThemeCascade {
  /** The rules that have applied to some theme. */
  readonly applied = new Set<Rule>()
  readonly #general: Target[] = []
  readonly #byTheme = new Map<string, Target[]>()
  readonly #registrations: Customs['registrations']
  readonly #spend: Budget

  constructor({ rules, registrations }: RootRules, spend: Budget) {
    this.#registrations = registrations
    this.#spend = spend
    rules.forEach((rule, order) => {
      for (const selector of rule.selectors) {
        const target = { selector, rule, order }
        if (!selector.only) this.#general.push(target)
        for (const name of selector.only ?? []) ensure(this.#byTheme, name, () => []).push(target)
      }
    })
  }

  /** `defaults` lose to every rule of the sheet. */
  declared(theme: string, attributes: Attributes, defaults: Definitions): Declared {
    const rivals = new Map<string, Candidate[]>()
    for (const [{ node: rule, layer, settings }, specificity] of this.#match(theme, attributes)) {
      this.applied.add(rule)
      this.#spend(settings.length * STEP, rule)
      for (const { name, value, important, node } of settings) {
        ensure(rivals, name, () => []).push({ value, node, important, layer, specificity })
      }
    }
    const properties = new Map(defaults)
    for (const [name, candidates] of rivals) properties.set(name, winnerOf(candidates))
    addInitialValues(properties, this.#registrations)
    return { properties, registrations: this.#registrations }
  }

  /** The matching rules in order, each with the specificity of its best selector. */
  #match(theme: string, attributes: Attributes): Map<RootRule, number> {
    const targets = [...this.#general, ...(this.#byTheme.get(theme) ?? [])]
    const matched = new Map<RootRule, number>()
    for (const { selector, rule } of targets.sort((first, second) => first.order - second.order)) {
      this.#spend(selector.text.length + STEP, rule.node)
      if (!selector.matches(attributes)) continue
      matched.set(rule, Math.max(selector.specificity, matched.get(rule) ?? 0))
    }
    return matched
  }
}
