import type { Node } from 'postcss'
import type selectorParser from 'postcss-selector-parser'
import { isPadding, namesRoot } from '../../core/extract/root-selector.js'
import { specificityOf, tryParseSelectors } from '../../core/extract/selector-libraries.js'
import { checkBrackets } from '../../core/problems/limits.js'
import { attributeTestOf, mayPass, passes, readsLikeSwitch, themeOf } from './switches.js'
import type { Attributes, AttributeTest } from './switches.js'
import { all, any, not } from './verdict.js'
import type { Verdict } from './verdict.js'

type Selector = selectorParser.Selector
type Part = selectorParser.Node
type Answer = (test: AttributeTest) => Verdict

/** What a selector means for the root element. */
export interface ThemeSelector {
  text: string
  /** Whether it can match the root under some theme. */
  mayMatch: boolean
  matches(attributes: Attributes): boolean
  specificity: number
  switches: AttributeTest[]
  /** Set if it can match only under these themes, which spares asking for each of many. */
  only: string[] | undefined
  /** Whether a reader would take it for a theme, as with `body.dark` and `.theme-ocean`. */
  readsLikeTheme: boolean
}

const GROUPING = /^:(?:is|where|global|local|host|host-context)$/i
/** True of the root on any page that is written from left to right. */
const TRUE_OF_ROOT = /^:(?:scope|defined|(?:first|last|only)-(?:child|of-type)|dir\(ltr\))$/i

const isNegation = (part: Part): boolean => part.value?.toLowerCase() === ':not'

const innerOf = (part: Part): Selector[] =>
  part.type === 'pseudo' && (GROUPING.test(part.value) || isNegation(part)) ? part.nodes : []

function matchPart(part: Part, answer: Answer): Verdict {
  const test = attributeTestOf(part)
  if (test) return answer(test)
  const inner = innerOf(part).map((selector) => match(selector, answer))
  if (inner.length > 0) return isNegation(part) ? not(any(inner)) : any(inner)
  if (part.type === 'universal' || part.type === 'nesting' || isPadding(part)) return true
  return namesRoot(part) || TRUE_OF_ROOT.test(String(part).trim())
}

/** The root has no ancestor and no sibling, so a combinator is a part that never matches. */
const match = (selector: Selector, answer: Answer): Verdict =>
  selector.length > 0 && all(selector.map((part) => matchPart(part, answer)))

const underAnyTheme: Answer = (test) => (mayPass(test) ? undefined : false)

/** A test with `=` fails under each theme but its own. Of others, that is not known. */
const underOtherThemes: Answer = (test) =>
  test.operator === '=' && !test.ignoresCase && themeOf(test) ? false : underAnyTheme(test)

function switchesIn(selector: Selector): AttributeTest[] {
  if (match(selector, underAnyTheme) === false) return []
  return selector.nodes.flatMap((part) => {
    const test = attributeTestOf(part)
    if (test) return themeOf(test) === undefined ? [] : [test]
    return innerOf(part).flatMap(switchesIn)
  })
}

/** Whether a part speaks of the whole page or of a switch, rather than of a component. */
function isOfPage(part: Part): boolean {
  const test = attributeTestOf(part)
  if (test) return readsLikeSwitch(test)
  if (part.type === 'tag') return /^(?:html|body)$/i.test(part.value)
  if (part.type !== 'pseudo') return part.type !== 'id'
  if (/^:(?:not|has)$/i.test(part.value)) return true
  return part.length > 0 ? part.some((inner) => inner.every(isOfPage)) : namesRoot(part)
}

function asksForSwitch(part: Part): boolean {
  const test = attributeTestOf(part)
  if (test) return readsLikeSwitch(test)
  if (part.type !== 'pseudo' || isNegation(part)) return false
  return part.some((inner) => inner.some(asksForSwitch))
}

/** Most selectors start with a component's class or tag, and need no parse. */
function startsWithComponent(text: string): boolean {
  const [, dot, name] = /^(\.?)([\w-]+)(?![\w\\|-])/.exec(text) ?? []
  if (name === undefined) return false
  return dot ? !/light|dark|theme/i.test(name) : !/^(?:html|body)$/i.test(name)
}

/** `undefined` for a selector that has nothing to do with the root. */
export function readThemeSelector(text: string, at: Node): ThemeSelector | undefined {
  if (startsWithComponent(text)) return undefined
  checkBrackets(text, at)
  const selector = tryParseSelectors(text.replace(/^:global\s+/, ''))?.first
  if (!selector) return undefined
  const mayMatch = match(selector, underAnyTheme) !== false
  const switches = switchesIn(selector)
  const needsSwitch = match(selector, underOtherThemes) === false
  return {
    text,
    mayMatch,
    matches: (attributes) => match(selector, (test) => passes(test, attributes)) === true,
    specificity: mayMatch ? specificityOf(selector) : 0,
    switches,
    only: needsSwitch ? switches.flatMap((test) => themeOf(test) ?? []) : undefined,
    readsLikeTheme: selector.some(asksForSwitch) && selector.every(isOfPage),
  }
}
