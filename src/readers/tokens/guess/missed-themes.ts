import type { Definitions } from '../../../core/extract/customs/read-customs.js'
import { selectorOf } from '../../../core/extract/matching/selector-elements.js'
import type { MediaValues, ThemePage } from '../../../core/options/parse-themes.js'
import { textBudget } from '../../../core/problems/limits.js'
import { excerpt } from '../../../core/problems/sheet-error.js'
import type { Warn } from '../../../core/problems/sheet-error.js'
import { ThemeCascade } from '../theme-cascade.js'
import type { Cascaded } from '../theme-cascade.js'
import { COLOR_SCHEME } from '../token-rules.js'
import type { SheetRules, TokenRule } from '../token-rules.js'
import { missedRules } from './missed-rules.js'
import type { MissedRule } from './missed-rules.js'
import { RootTokens } from './reads-like-theme.js'
import { optionText, suggestThemes } from './suggest-themes.js'
import { defaultMedia } from '../../../core/options/parse-themes.js'

export interface GuessedThemes {
  /** `light` and `dark` come first. */
  themes: Array<{ name: string; page: ThemePage; cascaded: Cascaded }>
  lightSwitch: ThemePage | undefined
  defaults: Definitions
}

const MAX_LISTED = 3

/** What a desktop browser reports, unless its user has changed a setting. */
const USUAL_FEATURES = Object.entries({
  pointer: 'fine',
  'any-pointer': 'fine',
  hover: 'hover',
  'any-hover': 'hover',
  'prefers-reduced-motion': 'no-preference',
  'prefers-contrast': 'no-preference',
  'forced-colors': 'none',
})

const rootOf = (cascaded: Cascaded | undefined): Definitions => cascaded?.winners[0] ?? new Map()

const changedNames = (plain: Definitions, switched: Definitions): string[] =>
  [...switched.keys()].filter(
    (name) => name !== COLOR_SCHEME && plain.get(name)?.value !== switched.get(name)?.value,
  )

/**
 * The rule behind a light switch, if `light` is wrong without it: the plain root then lacks tokens, or
 * is dark itself. Many sheets have such a switch only to undo the dark one.
 */
function missedLightRule(switched: Cascaded, { themes }: GuessedThemes): TokenRule | undefined {
  const [plain, dark] = [rootOf(themes[0]?.cascaded), rootOf(themes[1]?.cascaded)]
  const changed = changedNames(plain, rootOf(switched))
  const lacking = changed.find((name) => !plain.has(name))
  if (!lacking && changed.length * 2 < changedNames(plain, dark).length) return undefined
  const { node } = rootOf(switched).get(lacking ?? changed[0] ?? '') ?? {}
  return switched.matched.find(({ settings }) => settings.some((own) => own.node === node))
}

/** Leaves out a rule that sets what a theme or an earlier rule has, as when `body.dark` repeats `.dark`. */
function withoutRepeats(missed: MissedRule[], known: Cascaded[]): MissedRule[] {
  const seen = new Set<string>()
  return missed.filter(({ rule: { settings } }) => {
    const text = JSON.stringify(settings.map(({ name, value }) => [name, value]))
    if (seen.has(text)) return false
    seen.add(text)
    return !known.some((theme) =>
      settings.every(({ name, value }) => rootOf(theme).get(name)?.value === value),
    )
  })
}

/** Gives the root's tokens on a page like this one, with these media features. */
function rootsOf(sheet: SheetRules, page: ThemePage): (media: MediaValues) => Definitions {
  const cascade = new ThemeCascade(sheet, [page], textBudget())
  return (media) => rootOf(cascade.of({ ...page, media }, new Map()))
}

/** The usual features that the root's tokens depend on. A theme has only the features that it names. */
function featuresInUse(sheet: SheetRules, page: ThemePage): MediaValues {
  const rootOn = rootsOf(sheet, page)
  const plain = rootOn(page.media)
  return new Map(
    USUAL_FEATURES.filter(
      (feature) => changedNames(plain, rootOn(new Map([...page.media, feature]))).length > 0,
    ),
  )
}

/**
 * Where `dark` takes some of its tokens from the user's preference, a brand's dark theme must prefer
 * dark too. Otherwise it would keep the light values of those tokens.
 */
function withDarkPreference(sheet: SheetRules, themes: Map<string, ThemePage>) {
  const dark = themes.get('dark') as ThemePage
  const rootOn = rootsOf(sheet, dark)
  const [preferring, other] = [rootOn(dark.media), rootOn(defaultMedia('light'))]
  const allowsBoth = /light.*dark|dark.*light/i.test(preferring.get(COLOR_SCHEME)?.value ?? '')
  if (!allowsBoth && changedNames(other, preferring).length === 0) return themes
  const preferDark = (page: ThemePage): ThemePage => ({
    ...page,
    media: new Map([...page.media, ['prefers-color-scheme', 'dark']]),
  })
  return new Map(
    Array.from(themes, ([name, page]) => [name, /\bdark\b/.test(name) ? preferDark(page) : page]),
  )
}

/** One warning for all that the guess leaves out, with the option that puts it in. */
export function warnOfMissedThemes(sheet: SheetRules, guess: GuessedThemes, warn: Warn): void {
  const { themes, lightSwitch: page, defaults } = guess
  const names = themes.flatMap(({ cascaded }) => [...rootOf(cascaded).keys()])
  const root = new RootTokens(names.filter((name) => name !== COLOR_SCHEME))
  const switched = page && new ThemeCascade(sheet, [page], textBudget()).of(page, defaults)
  const rule = switched && missedLightRule(switched, guess)
  const light = rule && { rule, page, selector: selectorOf(page.elements) }
  const known = [...themes.map(({ cascaded }) => cascaded), ...(switched ? [switched] : [])]
  const applied = known.flatMap(({ matched }) => matched)
  const others = withoutRepeats(missedRules(sheet, applied, root), known)
  const missed = light ? [light, ...others] : others
  const [first] = missed
  if (!first) return

  const guessed = new Map(themes.map(({ name, page }) => [name, page]))
  if (light) guessed.set('light', light.page)
  const features = featuresInUse(sheet, guessed.get('light') as ThemePage)
  const suggested = withDarkPreference(sheet, suggestThemes(guessed, others, root))
  const selectors = [...new Set(missed.map(({ selector }) => `"${excerpt(selector)}"`))]
  const more = selectors.length > MAX_LISTED ? ` and ${selectors.length - MAX_LISTED} more` : ''
  warn(
    `?export=tokens leaves out ${selectors.slice(0, MAX_LISTED).join(', ')}${more}, since it only ` +
      "guesses at this sheet's themes. Add this to the plugin's options, and keep the themes that " +
      `you use:\n\n${optionText(suggested, features)}\n`,
    first.rule.node,
  )
}
