import { testsOf } from '../../../core/extract/matching/page.js'
import type { AttributeTest } from '../../../core/extract/matching/page.js'
import type { ThemePage } from '../../../core/options/parse-themes.js'
import { wordsOf } from './reads-like-theme.js'
import type { RootTokens } from './reads-like-theme.js'

const FILLER = /^(?:data|themes?|palette|mode|colou?r|scheme|is|auto|true)$/
const isScheme = (word: string | undefined): boolean => word === 'light' || word === 'dark'

/** `.sl-theme-dark` gives `dark`, and `[data-brand=acme]` gives `acme`. */
function wordsIn({ attribute, value }: AttributeTest, root: RootTokens): string[] {
  if (value.endsWith('-themes')) return []
  const words = wordsOf(/^(?:|true)$/.test(value) ? attribute : value)
  const marker = words.slice(0, -1).findLastIndex((word) => /^(?:theme|palette)$/.test(word))
  const hasPrefix = attribute === 'class' && words.length > 1 && root.isPrefix(words[0] ?? '')
  return words.slice(Math.max(marker + 1, Number(hasPrefix))).filter((word) => !FILLER.test(word))
}

/** A name for a page, from its classes and attributes: `.dark[data-brand=acme]` is `acme-dark`. */
function nameOf({ elements, media }: ThemePage, root: RootTokens): string {
  const parts = elements.flatMap(testsOf).map((test) => wordsIn(test, root))
  if (media.get('prefers-color-scheme') === 'dark') parts.push(['dark'])
  const isSchemeOnly = (words: string[]): number => Number(words.every(isScheme))
  const words = parts.sort((first, second) => isSchemeOnly(first) - isSchemeOnly(second)).flat()
  return [...new Set(words)].join('-') || 'theme'
}

/**
 * Names some pages, apart from the `taken` names. Where `light` or `dark` is not taken, a page with
 * one switch of that word gets it, so that `.ui-dark` is the theme `dark`.
 */
export function namePages(
  pages: ThemePage[],
  taken: Set<string>,
  root: RootTokens,
): Map<string, ThemePage> {
  const names = pages.map((page) => nameOf(page, root))
  for (const scheme of ['light', 'dark']) {
    if (taken.has(scheme) || names.includes(scheme)) continue
    const index = names.findIndex((name, at) => {
      const switches = (pages[at] as ThemePage).elements.flatMap(testsOf)
      const rest = name
        .split('-')
        .filter((word) => word !== scheme)
        .join('-')
      const hasWord = scheme === 'dark' ? rest !== name : name.endsWith('-light')
      // `ocean-dark` is the dark side of `ocean`, and not of the root.
      return hasWord && switches.length === 1 && !names.includes(rest) && !taken.has(rest)
    })
    if (index >= 0) names[index] = scheme
  }
  const named = new Map<string, ThemePage>()
  pages.forEach((page, index) => {
    const wanted = names[index] ?? ''
    let name = wanted
    for (let number = 2; taken.has(name) || named.has(name); number++) name = `${wanted}-${number}`
    named.set(name, page)
  })
  return named
}
