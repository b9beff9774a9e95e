import type selectorParser from 'postcss-selector-parser'
import { selectorLibrary } from './selector-libraries.js'
import { GROUPING, HOST, matchSelector } from './matching/match-selector.js'
import type { MatchTarget } from './matching/match-selector.js'
import { PLAIN_ROOT } from './matching/page.js'
import { parseValidSelector } from './matching/valid-selector.js'

type Selector = selectorParser.Selector
type Part = selectorParser.Node

export interface RootMatch {
  /** Whether the root element always matches: `:root`, `:where(html)`. */
  always: boolean
  /** Whether nothing but the root element can match: also `html.dark`. */
  only: boolean
}

/** The root of any page. None has the id that `isPadding` tells of. */
const ANY_ROOT: Omit<MatchTarget, 'isHost'> = {
  elements: [PLAIN_ROOT],
  answer: ({ attribute, value }) => (attribute === 'id' && value === '#' ? false : undefined),
}

/** `:not(#\#)` is how polyfills of `@layer` add specificity. It matches everything. */
export const isPadding = (part: Part): boolean =>
  part.type === 'comment' || String(part) === ':not(#\\#)'

const namesRoot = (part: Part): boolean =>
  /^(?::root|:host|html)$/i.test(part.value ?? '') &&
  (part.type === 'pseudo' || part.type === 'tag')

/** Whether a selector has such a part, whichever argument of an `:is()` it matches by. */
const requires = (selector: Selector, isWanted: (part: Part) => boolean): boolean =>
  selector.some((part) => {
    const alternatives = part.type === 'pseudo' && GROUPING.test(part.value) ? part.nodes : []
    if (alternatives.length === 0) return isWanted(part)
    return alternatives.every((inner) => requires(inner, isWanted))
  })

function needsHost(text: string): boolean {
  if (/^:host\b/i.test(text)) return true
  const selector = /:host/i.test(text) ? parseValidSelector(text) : undefined
  return !!selector && requires(selector, (part) => HOST.test(part.value ?? ''))
}

/**
 * Whether a list of selectors is written for a shadow root alone. Only then does `:host` stand for
 * the root. In `:host, .dark`, the other selector says when the rule applies to a document.
 */
export const isForHost = (selectors: Array<{ text: string }>): boolean =>
  selectors.every(({ text }) => needsHost(text))

const isOneElement = (selector: Selector): boolean =>
  selector.every((part) => {
    if (part.type === 'pseudo' && GROUPING.test(part.value)) return part.every(isOneElement)
    return part.type !== 'combinator' && !selectorLibrary().isPseudoElement(part)
  })

/** `isHost` is what `isForHost` says of the selector's list. */
export function matchRoot(text: string, isHost = true): RootMatch {
  if (text === ':root' || text === ':host')
    return { always: isHost || text === ':root', only: true }
  const selector = /:root|:host|\bhtml\b/i.test(text) ? parseValidSelector(text) : undefined
  if (!selector) return { always: false, only: false }
  const always = matchSelector(selector, { ...ANY_ROOT, isHost }) === true
  return { always, only: always || (isOneElement(selector) && requires(selector, namesRoot)) }
}
