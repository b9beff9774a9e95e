import { elementsOf } from '../../../core/extract/matching/selector-elements.js'
import { defaultMedia } from '../../../core/options/parse-themes.js'
import type { ThemePage } from '../../../core/options/parse-themes.js'
import type { SheetRules, TokenRule } from '../token-rules.js'
import { mayReadLikeTheme, readsLikeTheme } from './reads-like-theme.js'
import type { RootTokens } from './reads-like-theme.js'

/** A rule that reads like a theme and applies to none, with a page that it would apply to. */
export interface MissedRule {
  rule: TokenRule
  selector: string
  page: ThemePage
}

/** Each screen has its own `TokenRule`s, which their first declarations tell apart. */
const identityOf = ({ settings }: TokenRule) => settings[0]?.node

export function missedRules(
  sheet: SheetRules,
  matched: TokenRule[],
  root: RootTokens,
): MissedRule[] {
  const missed: MissedRule[] = []
  const seen = new Set(matched.map(identityOf))
  for (const media of [defaultMedia('light'), defaultMedia('dark')]) {
    const rules = sheet.on(media).rules.filter((rule) => !seen.has(identityOf(rule)))
    for (const rule of rules) {
      seen.add(identityOf(rule))
      for (const { selector } of mayReadLikeTheme(rule, root) ? rule.selectors : []) {
        const { text } = selector
        if (!selector.parsed) continue
        const elements = elementsOf(selector.parsed)
        const isTheme =
          readsLikeTheme(rule, { elements, isOnRoot: /:root|\bhtml\b/i.test(text) }, root) &&
          elements.some((_, index) => selector.matches(elements, index, rule.isHost))
        if (!isTheme) continue
        missed.push({ rule, selector: text, page: { elements, media } })
        break
      }
    }
  }
  return missed
}
