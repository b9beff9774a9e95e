import type selectorParser from 'postcss-selector-parser'
import { ensure } from '../../../core/data/plain-data.js'
import { GROUPING, HOST, matchSelector } from '../../../core/extract/matching/match-selector.js'
import type { MatchTarget } from '../../../core/extract/matching/match-selector.js'
import { attributeTestOf, PLAIN_ROOT, withAttributes } from '../../../core/extract/matching/page.js'
import type { AttributeTest } from '../../../core/extract/matching/page.js'
import { defaultMedia } from '../../../core/options/parse-themes.js'
import type { ThemePage } from '../../../core/options/parse-themes.js'
import type { SheetRules, TokenRule } from '../token-rules.js'
import { mayPass, themeOf } from './switches.js'

export interface Guess {
  /** `light`, `dark`, and one for each value of a theme attribute. */
  pages: Map<string, ThemePage>
  /** `light` is the plain root. This is the root with the sheet's light switches, if it has any. */
  lightSwitch: ThemePage | undefined
}

/** The root, with any switches on it. */
const SWITCHED_ROOT: Omit<MatchTarget, 'isHost'> = {
  elements: [PLAIN_ROOT],
  answer: (test) => (mayPass(test) ? undefined : false),
}

function switchesIn(selector: selectorParser.Selector, isHost: boolean): AttributeTest[] {
  if (matchSelector(selector, { ...SWITCHED_ROOT, isHost }) === false) return []
  return selector.nodes.flatMap((part) => {
    if (part.type !== 'pseudo') return attributeTestOf(part) ?? []
    const isOfRoot =
      GROUPING.test(part.value) || HOST.test(part.value) || /^:not$/i.test(part.value)
    return isOfRoot ? part.nodes.flatMap((inner) => switchesIn(inner, isHost)) : []
  })
}

/** Tailwind's `scheme-dark` sets `color-scheme` alone. Polyfills add properties of their own to it. */
const isSchemeUtility = ({ attribute, value }: AttributeTest, { settings }: TokenRule): boolean =>
  attribute === 'class' &&
  value.startsWith('scheme-') &&
  settings.every(({ name }) => !/^--(?!csstools-|lightningcss-)/.test(name))

function switchesOf(rule: TokenRule): AttributeTest[] {
  return rule.selectors.flatMap(({ selector }) => {
    // Most selectors start with a component's class, and are not worth a parse.
    const isOfComponent = selector.firstClass && !/light|dark/i.test(selector.firstClass)
    const tests = !isOfComponent && selector.parsed ? switchesIn(selector.parsed, rule.isHost) : []
    return tests.filter((test) => !isSchemeUtility(test, rule))
  })
}

/** The themes that a sheet's switches tell of. Each has all its switches on the root. */
export function guessThemes(sheet: SheetRules): Guess {
  const screens = ['light', 'dark'].map((name) => sheet.on(defaultMedia(name)))
  const switches = new Map<string, AttributeTest[]>()
  for (const test of screens.flatMap(({ rules }) => rules.flatMap(switchesOf))) {
    const name = themeOf(test)
    if (name !== undefined) ensure(switches, name, () => []).push(test)
  }
  const pageOf = (name: string, tests = switches.get(name) ?? []): ThemePage => ({
    elements: [withAttributes(PLAIN_ROOT, tests)],
    media: defaultMedia(name),
  })
  const pages = new Map([['light', pageOf('light', [])]])
  for (const name of ['dark', ...switches.keys()]) ensure(pages, name, () => pageOf(name))
  return { pages, lightSwitch: switches.has('light') ? pageOf('light') : undefined }
}
