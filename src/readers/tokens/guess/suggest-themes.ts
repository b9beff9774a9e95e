import { inspect } from 'node:util'
import { testsOf, withAttributes } from '../../../core/extract/matching/page.js'
import type { PageElement } from '../../../core/extract/matching/page.js'
import { selectorOf } from '../../../core/extract/matching/selector-elements.js'
import { defaultMedia } from '../../../core/options/parse-themes.js'
import type { MediaValues, ThemePage } from '../../../core/options/parse-themes.js'
import type { MissedRule } from './missed-rules.js'
import { MANY_TOKENS, tokensOf } from './reads-like-theme.js'
import type { RootTokens } from './reads-like-theme.js'
import { namePages } from './theme-names.js'

/** More would not be read. Those with the most tokens are kept. */
const MAX_SUGGESTED = 30

/**
 * What every theme needs: some systems keep their common tokens on `body`, or on a class such as
 * `.radix-themes`. Such a rule adds many names, and no other class offers its own values for them.
 */
function commonElements(missed: MissedRule[], root: RootTokens): PageElement[] | undefined {
  const isCommon = ({ rule, page: { elements } }: MissedRule): boolean => {
    const text = selectorOf(elements)
    if (text === 'body') return true
    const added = new Set(tokensOf(rule).filter((name) => !root.names.has(name)))
    const isNeutral = /^(?:body)?\.(?!.*(?:light|dark))(?:[a-z]+|[\w-]+-themes?)$/i.test(text)
    const isAlternative = (other: MissedRule): boolean =>
      tokensOf(other.rule).filter((name) => added.has(name)).length * 2 > added.size &&
      selectorOf(other.page.elements) !== text
    return isNeutral && added.size >= MANY_TOKENS && !missed.some(isAlternative)
  }
  return missed.find(isCommon)?.page.elements
}

/** Both pages in one. Where the common tokens are on `body`, each page gets a `body`. */
function combine(common: PageElement[], own: PageElement[]): PageElement[] {
  const body = common[1]
  const padded = body && own[1]?.type !== 'body' ? own.toSpliced(1, 0, body) : own
  return padded.map((element, index) => withAttributes(common[index] ?? element, testsOf(element)))
}

/** The rules' pages, each once, in the order of the sheet. */
function distinctPages(missed: MissedRule[]): ThemePage[] {
  const pages = new Map<string, { page: ThemePage; size: number }>()
  for (const { page, rule } of missed) {
    const key = selectorOf(page.elements) + [...page.media.values()].join()
    pages.set(key, { page, size: rule.settings.length + (pages.get(key)?.size ?? 0) })
  }
  const all = [...pages.values()]
  const kept = new Set(all.toSorted((a, b) => b.size - a.size).slice(0, MAX_SUGGESTED))
  return all.filter((entry) => kept.has(entry)).map(({ page }) => page)
}

/** The guessed themes with the missed ones, since the option ends the guessing of all but two. */
export function suggestThemes(
  guessed: Map<string, ThemePage>,
  missed: MissedRule[],
  root: RootTokens,
): Map<string, ThemePage> {
  const common = commonElements(missed, root)
  const pages = distinctPages(
    missed.filter(({ page }) => !common || selectorOf(page.elements) !== selectorOf(common)),
  )
  const switched = [...guessed].filter(([, { elements }]) => selectorOf(elements) !== ':root')
  const themes = new Map(guessed)
  for (const [name, page] of namePages(pages, new Set(switched.map(([taken]) => taken)), root)) {
    themes.set(name, name === 'dark' ? { ...page, media: defaultMedia(name) } : page)
  }
  if (!common) return themes
  return new Map(
    Array.from(themes, ([name, page]) => [
      name,
      { ...page, elements: combine(common, page.elements) },
    ]),
  )
}

const quoted = (text: string): string =>
  inspect(text, { maxStringLength: null, breakLength: Infinity })

function keyText(name: string): string {
  if (/^[a-z]\w*$/i.test(name)) return name
  return name === '__proto__' ? `[${quoted(name)}]` : quoted(name)
}

/** The option as code to paste. Each theme also gets the `shared` features. */
export function optionText(themes: Map<string, ThemePage>, shared: MediaValues): string {
  const lines = [...themes].flatMap(([name, { elements, media }]) => {
    const features = [...media, ...shared]
      .filter(([feature, value]) => defaultMedia(name).get(feature) !== value)
      .map(([feature, value]) => `${keyText(feature)}: ${quoted(String(value))}`)
    const selector = selectorOf(elements)
    if (features.length === 0 && selector === ':root') return []
    const whole = `{ selector: ${quoted(selector)}, media: { ${features.join(', ')} } }`
    return `  ${keyText(name)}: ${features.length > 0 ? whole : quoted(selector)},\n`
  })
  return `themes: {\n${lines.join('')}}`
}
