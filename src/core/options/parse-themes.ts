import { inspect } from 'node:util'
import type selectorParser from 'postcss-selector-parser'
import { isPlainObject } from '../data/plain-data.js'
import { matchSelector } from '../extract/matching/match-selector.js'
import type { PageElement } from '../extract/matching/page.js'
import { elementsOf } from '../extract/matching/selector-elements.js'
import { parseValidSelector } from '../extract/matching/valid-selector.js'
import { featureValue, KEYWORD_FEATURES, RANGE_FEATURES } from '../extract/media/media-features.js'
import { MAX_DEPTH } from '../problems/limits.js'

/** A page's media features, as `featureValue` gives them. Any other is unknown. */
export type MediaValues = ReadonlyMap<string, string | number>

/** The page that a theme stands for. */
export interface ThemePage {
  elements: PageElement[]
  media: MediaValues
}

type Refuse = (problem: string) => never

/** Only the theme named `dark` prefers dark by default. */
export const defaultMedia = (theme: string): MediaValues =>
  new Map([['prefers-color-scheme', theme === 'dark' ? 'dark' : 'light']])

/** Whether a part says what an element is, unlike a condition that many elements would meet. */
function describesElement(part: selectorParser.Node): boolean {
  if (part.type === 'combinator') return /^>?$/.test(part.value.trim())
  if (part.type === 'attribute') return /^(?:~?=)?$/.test(part.operator ?? '')
  return part.type === 'pseudo' ? /^:root$/i.test(part.value) : part.type !== 'nesting'
}

function parseElements(text: unknown, refuse: Refuse): PageElement[] {
  if (typeof text !== 'string') refuse(`needs a string for its selector, not ${inspect(text)}.`)
  const subject = `has the selector ${inspect(text)}`
  const selector = parseValidSelector(text.trim())
  if (!selector)
    refuse(`${subject}, which is not valid. Write one such as '.dark' or '[data-brand=acme]'.`)
  if (selector.next() || /,\s*$/.test(text)) {
    refuse(`${subject}, which is a list. A theme is one page, so give each selector its own theme.`)
  }
  const other = selector.nodes.find((part) => !describesElement(part))
  if (other) {
    refuse(
      `${subject}, in which "${String(other).trim()}" does not describe an element. ` +
        'Use only :root, types, classes, ids and attributes with their whole values.',
    )
  }
  const elements = elementsOf(selector)
  if (elements.length > MAX_DEPTH) refuse(`has more than ${MAX_DEPTH} elements. Leave some out.`)
  const isPossible =
    matchSelector(selector, { elements, isHost: false }, elements.length - 1) &&
    elements.findLastIndex(({ type }) => type === 'html') === 0
  if (!isPossible) {
    refuse(
      `${subject}, which no page can match. Put the root first, and give an attribute one value.`,
    )
  }
  return elements
}

function parseFeature(name: string, written: unknown, refuse: Refuse): string | number {
  const keywords = KEYWORD_FEATURES.get(name)
  const units = RANGE_FEATURES.get(name)
  if (!keywords && !units) {
    const known = [...RANGE_FEATURES.keys(), ...KEYWORD_FEATURES.keys()].join(', ')
    refuse(
      `has the unknown media feature "${name}". Give what the page has, with one of: ${known}.`,
    )
  }
  const isText = typeof written === 'string' || typeof written === 'number'
  const value = isText ? featureValue(name, String(written)) : undefined
  if (value !== undefined) return value
  const [unit] = Object.keys(units ?? {})
  const amount = unit ? `an amount with its unit, such as ${unit}` : 'a number'
  refuse(`needs ${keywords?.join(' or ') ?? amount} for "${name}", not ${inspect(written)}.`)
}

function parseTheme(name: string, theme: unknown, refuse: Refuse): ThemePage {
  const given = typeof theme === 'string' ? { selector: theme } : theme
  if (!isPlainObject(given))
    refuse(`must be a selector or { selector, media }, not ${inspect(theme)}.`)
  const { selector = ':root', media = {}, ...rest } = given
  const [unknown] = Object.keys(rest)
  if (unknown !== undefined) refuse(`has the unknown key "${unknown}". Use selector and media.`)
  if (!isPlainObject(media)) {
    refuse(`needs an object such as { width: '1200px' } for its media, not ${inspect(media)}.`)
  }
  const values = new Map(defaultMedia(name))
  for (const [feature, value] of Object.entries(media)) {
    if (value !== undefined) values.set(feature, parseFeature(feature, value, refuse))
  }
  return { elements: parseElements(selector, refuse), media: values }
}

/** The pages of the option `themes`, by name. `toError` makes what is thrown for a mistake in it. */
export function parseThemes(
  themes: unknown,
  toError: (message: string) => Error,
): Map<string, ThemePage> {
  if (!isPlainObject(themes)) {
    throw toError(`The option "themes" must give a plain object, not ${inspect(themes)}.`)
  }
  const pages = new Map<string, ThemePage>()
  for (const [name, theme] of Object.entries(themes)) {
    const refuse: Refuse = (problem) => {
      throw toError(`In the option "themes", "${name}" ${problem}`)
    }
    if (theme !== undefined) pages.set(name, parseTheme(name, theme, refuse))
  }
  return pages
}
