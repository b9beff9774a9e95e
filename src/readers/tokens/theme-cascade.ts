import { ensure } from '../../core/data/plain-data.js'
import { addInitialValues } from '../../core/extract/customs/read-customs.js'
import type { Definition, Definitions } from '../../core/extract/customs/read-customs.js'
import type { Registrations } from '../../core/extract/customs/registration.js'
import { winnerOf } from '../../core/extract/layers.js'
import type { Weight } from '../../core/extract/layers.js'
import type { PageElement } from '../../core/extract/matching/page.js'
import type { ThemePage } from '../../core/options/parse-themes.js'
import type { Budget } from '../../core/problems/limits.js'
import { keysOfPage, requiredKeys } from './sheet-selector.js'
import type { SheetSelector } from './sheet-selector.js'
import type { SheetRules, TokenRule, TokenRules } from './token-rules.js'

/** What the cascade gives for one page. */
export interface Cascaded {
  /** The declarations that win on each element, from the root down. */
  winners: Definitions[]
  registrations: Registrations
  /** The rules that match some element. */
  matched: TokenRule[]
}

/** One selector of a rule. `order` is the rule's place in the sheet. */
interface Target {
  selector: SheetSelector
  addedSpecificity: number
  rule: TokenRule
  order: number
}

/** What a selector or a declaration costs each theme, in characters of the sheet's budget. */
const STEP = 16
/** The key of the selectors that any page may match. Every page has a root. */
const ANY_PAGE = 'html'

/** Files each selector under the rarest key that it needs. `present` has the keys of all pages. */
function indexSelectors({ rules }: TokenRules, present: Set<string>): Map<string, Target[]> {
  const entries = rules.flatMap((rule, order) =>
    rule.selectors.flatMap(({ selector, addedSpecificity }) => {
      const { firstClass } = selector
      if ((firstClass && !present.has(`[class=${firstClass}`)) || !selector.parsed) return []
      const lists = requiredKeys(selector.parsed).map((keys) =>
        keys.filter((key) => present.has(key)),
      )
      return { target: { selector, addedSpecificity, rule, order }, lists }
    }),
  )
  const counts = new Map([[ANY_PAGE, Infinity]])
  for (const key of entries.flatMap(({ lists }) => lists.flat())) {
    counts.set(key, (counts.get(key) ?? 0) + 1)
  }
  const countOf = (keys: string[]): number =>
    keys.reduce((sum, key) => sum + (counts.get(key) ?? 0), 0)
  const index = new Map<string, Target[]>()
  for (const { target, lists } of entries) {
    const rarest = lists.reduce(
      (best, keys) => (countOf(keys) < countOf(best) ? keys : best),
      [ANY_PAGE],
    )
    for (const key of rarest) ensure(index, key, () => []).push(target)
  }
  return index
}

/** Finds the declarations that win on the elements of some pages. */
export class ThemeCascade {
  readonly #sheet: SheetRules
  readonly #present: Set<string>
  readonly #spend: Budget
  readonly #indexes = new Map<TokenRules, Map<string, Target[]>>()

  constructor(sheet: SheetRules, pages: Iterable<ThemePage>, spend: Budget) {
    this.#sheet = sheet
    this.#present = keysOfPage([...pages].flatMap(({ elements }) => elements))
    this.#spend = spend
  }

  /** For one of those pages. `defaults` are on the root, and lose to every rule of the sheet. */
  of({ elements, media }: ThemePage, defaults: Definitions): Cascaded {
    const applying = this.#sheet.on(media)
    const index = ensure(this.#indexes, applying, () => indexSelectors(applying, this.#present))
    const targets = [...keysOfPage(elements)]
      .flatMap((key) => index.get(key) ?? [])
      .sort((first, second) => first.order - second.order)
    const matches = elements.map((_, at) => this.#match(targets, elements, at))
    const winners = matches.map((rules, at) => this.#winners(rules, new Map(at ? [] : defaults)))
    const { registrations } = applying
    addInitialValues(winners[0] as Definitions, registrations)
    return { winners, registrations, matched: matches.flatMap((rules) => [...rules.keys()]) }
  }

  /** The matching rules in order, each with the specificity of its best selector. */
  #match(targets: Target[], elements: PageElement[], at: number): Map<TokenRule, number> {
    const matched = new Map<TokenRule, number>()
    for (const { selector, addedSpecificity, rule } of targets) {
      this.#spend(selector.text.length + STEP, rule.node)
      if (!selector.matches(elements, at, rule.isHost)) continue
      matched.set(rule, Math.max(selector.specificity + addedSpecificity, matched.get(rule) ?? 0))
    }
    return matched
  }

  #winners(rules: Map<TokenRule, number>, winners: Definitions): Definitions {
    const candidates = new Map<string, Array<Weight & Definition>>()
    for (const [{ node: rule, layer, settings }, specificity] of rules) {
      this.#spend(settings.length * STEP, rule)
      for (const { name, value, important, node } of settings) {
        ensure(candidates, name, () => []).push({ value, node, important, layer, specificity })
      }
    }
    for (const [name, all] of candidates) winners.set(name, winnerOf(all))
    return winners
  }
}
