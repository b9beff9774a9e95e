import type selectorParser from 'postcss-selector-parser'
import { selectorLibrary, specificityOf, tryParseSelectors } from './selector-libraries.js'

type Selector = selectorParser.Selector
type Part = selectorParser.Node

export interface RootMatch {
  /** Whether the root element always matches: `:root`, `:where(html)`. */
  always: boolean
  /** Whether nothing but the root element can match: also `html.dark`. */
  only: boolean
  specificity: number
}

const NO_MATCH: RootMatch = { always: false, only: false, specificity: 0 }

export const namesRoot = (part: Part): boolean =>
  /^(?::root|:host|html)$/i.test(part.value ?? '') &&
  (part.type === 'pseudo' || part.type === 'tag')

const alternativesOf = (part: Part): Selector[] =>
  part.type === 'pseudo' && /^:(?:is|where|global)$/i.test(part.value) ? part.nodes : []

/** `:not(#\#)` is how polyfills of `@layer` add weight. It matches everything. */
export const isPadding = (part: Part): boolean =>
  part.type === 'comment' || String(part) === ':not(#\\#)'

const matchesAlways = (selector: Selector): boolean =>
  selector.every(
    (part) =>
      isPadding(part) ||
      (namesRoot(part) && !(part.type === 'pseudo' && part.length > 0)) ||
      alternativesOf(part).some(matchesAlways),
  )

const matchesOnly = (selector: Selector): boolean =>
  selector.every(
    (part) => part.type !== 'combinator' && !selectorLibrary().isPseudoElement(part),
  ) &&
  selector.some((part) => {
    const alternatives = alternativesOf(part)
    return namesRoot(part) || (alternatives.length > 0 && alternatives.every(matchesOnly))
  })

export function matchRoot(text: string): RootMatch {
  if (text === ':root') return { always: true, only: true, specificity: 1e4 }
  if (!/:root|:host|\bhtml\b/i.test(text)) return NO_MATCH
  const selector = tryParseSelectors(text.replace(/^:global\s+/, ''))?.first
  // Browsers drop a selector that does not parse, so it is not the root.
  if (!selector) return NO_MATCH
  const always = matchesAlways(selector)
  return { always, only: always || matchesOnly(selector), specificity: specificityOf(selector) }
}
