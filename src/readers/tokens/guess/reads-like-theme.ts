import { HAS_VAR } from '../../../core/extract/customs/var-template.js'
import { testsOf } from '../../../core/extract/matching/page.js'
import type { AttributeTest, PageElement } from '../../../core/extract/matching/page.js'
import { COLOR_SCHEME } from '../token-rules.js'
import type { TokenRule } from '../token-rules.js'
import { mayPass } from './switches.js'

// Tells a theme that the guess has missed from a component with custom properties of its own. It
// only decides on a warning, and never on a value.

/** A rule of this many tokens and nothing else is a theme, whatever its selector. */
export const MANY_TOKENS = 40
/** So is one that changes this many tokens of the root. */
const MANY_CHANGES = 8
/** The root, `body` and the app's own two. A longer selector is a component's. */
const MAX_ELEMENTS = 4

const THEME_WORD = /^(?:themes?|theming)$/
const VARIANTS = 'light|dark|night|contrast|mode|scheme|palette|brand|skin|appearance'
const VARIANT_WORD = new RegExp(`^(?:${VARIANTS})$`)
const SPEAKS_OF_PAGE = new RegExp(`:root|html|body|them|${VARIANTS}`, 'i')
/** A class that starts so, such as `bg-dark`, colours one element. */
const UTILITY = /^(?:bg|text|border|btn|button|link|has)-/
/** A theme's rule may also paint the page. */
const PAGE_STYLE =
  /^(?:--|(?:color-scheme|(?:accent-|background-)?color|background|font(?:-.*)?)$)/i

/** `fgColor-on_dark` gives `fg`, `color`, `on` and `dark`. */
export const wordsOf = (text: string): string[] =>
  text
    .replace(/(?<=[a-z])(?=[A-Z])/g, '-')
    .toLowerCase()
    .split(/[^\p{L}\p{N}]+/u)
    .filter(Boolean)

const hasWord = ({ attribute, value }: AttributeTest, word: RegExp): boolean =>
  wordsOf(`${attribute} ${value}`).some((own) => word.test(own))

/** The words that more than this share of the names have. */
function commonWords(names: string[], share: number): Set<string> {
  const counts = new Map<string, number>()
  for (const word of names.flatMap((name) => [...new Set(wordsOf(name))])) {
    counts.set(word, (counts.get(word) ?? 0) + 1)
  }
  return new Set(
    [...counts.keys()].filter((word) => (counts.get(word) ?? 0) > names.length * share),
  )
}

export const tokensOf = ({ settings }: TokenRule): string[] =>
  settings.flatMap(({ name }) => (name === COLOR_SCHEME ? [] : name))

/** What the root has under the guessed themes. */
export class RootTokens {
  readonly names: ReadonlySet<string>
  #prefixes: Set<string> | undefined

  constructor(names: Iterable<string>) {
    this.names = new Set(names)
  }

  /** Whether a word marks the whole design system, as `bs` does Bootstrap. */
  isPrefix(word: string): boolean {
    return (this.#prefixes ??= commonWords([...this.names], 0.5)).has(word)
  }
}

/** `.carousel-dark` is a component's class if it sets `--bs-carousel-bg` and its like. */
function namesComponent(tests: AttributeTest[], tokens: string[], root: RootTokens): boolean {
  const classes = tests.filter((test) => test.attribute === 'class' && !hasWord(test, THEME_WORD))
  if (classes.some(({ value }) => UTILITY.test(value))) return true
  if (classes.length === 0 || root.names.size === 0) return false
  const common = commonWords(tokens, 0.5)
  return classes
    .flatMap(({ value }) => wordsOf(value))
    .some((word) => common.has(word) && !root.isPrefix(word) && !VARIANT_WORD.test(word))
}

const stylesElement = ({ node }: TokenRule): boolean =>
  node.some((child) => child.type === 'decl' && !PAGE_STYLE.test(child.prop))

/** A quick test that may match too much. It saves parsing the selectors of most components. */
export function mayReadLikeTheme(rule: TokenRule, root: RootTokens): boolean {
  const tokens = tokensOf(rule)
  if (tokens.length === 0) return false
  if (rule.selectors.some(({ selector }) => SPEAKS_OF_PAGE.test(selector.text))) return true
  const isLarge = tokens.length >= MANY_TOKENS
  return (isLarge || tokens.some((name) => root.names.has(name))) && !stylesElement(rule)
}

/** `elements` are those that one of the rule's selectors lists. `isOnRoot`: it names `:root` or `html`. */
export function readsLikeTheme(
  rule: TokenRule,
  { elements, isOnRoot }: { elements: PageElement[]; isOnRoot: boolean },
  root: RootTokens,
): boolean {
  if (elements.length > MAX_ELEMENTS) return false
  if (elements.some(({ type }) => !/^(?:html|body|div)$/.test(type))) return false
  const tokens = tokensOf(rule)
  const tests = elements.flatMap(testsOf)
  const isOnBody = elements.at(-1)?.type === 'body'
  if (tests.length === 0) return isOnBody && tokens.length > root.names.size
  const isSwitch = (test: AttributeTest): boolean => mayPass(test) || hasWord(test, THEME_WORD)
  if (tests.every(isSwitch)) return true
  if (tests.some(({ attribute }) => /^(?:dir|lang|role|type|aria-.*)$/.test(attribute)))
    return false

  const changes = tokens.filter((name) => root.names.has(name)).length
  const outnumbersRoot = tokens.length > root.names.size
  const isVariant = (test: AttributeTest): boolean => isSwitch(test) || hasWord(test, VARIANT_WORD)
  const isOfPage = isOnBody || (isOnRoot && elements.length === 1)
  if (isOfPage) return changes > 0 || outnumbersRoot || tests.some(isVariant)

  if (stylesElement(rule) || namesComponent(tests, tokens, root)) return false
  // A helper such as Bulma's `.is-palette-info` only gives the root's tokens other names.
  const hasOwnValues = rule.settings.some(({ value }) => !HAS_VAR.test(value))
  if (changes >= MANY_CHANGES || (tokens.length >= MANY_TOKENS && hasOwnValues)) return true
  const isAttribute = ({ attribute }: AttributeTest): boolean => !/^(?:class|id)$/.test(attribute)
  if (changes > 0) return tests.every((test) => isVariant(test) || isAttribute(test))
  return tests.every(isVariant) && (tests.some(isAttribute) || outnumbersRoot)
}
