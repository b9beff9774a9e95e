import type { Node } from 'postcss'
import type selectorParser from 'postcss-selector-parser'
import { checkBrackets } from '../../problems/limits.js'
import { selectorLibrary, tryParseSelectors } from '../selector-libraries.js'
import { isKnownPseudo } from './pseudo-names.js'

// The selector parser accepts nearly any text, so what browsers refuse is found here.

type Selector = selectorParser.Selector
type Part = selectorParser.Node

const IDENTIFIER = /^(?!-?\d|-$)(?:[-\w\u0080-\uffff]|\\[\da-f]{1,6}\s?|\\.)+$/i
const TAKES_SELECTORS = /^:(?:not|has|host|host-context|global|local)$/i
const NEEDS_ARGUMENT = /^:(?:not|has|dir|lang|state|host-context|nth-.*)$/i
/** These leave out an invalid argument, and stay valid. */
const FORGIVING = /^:(?:is|where)$/i

const isIdentifier = (part: Part): boolean =>
  IDENTIFIER.test(String(part).trim().replace(/^[.#]/, ''))

function isValidPseudo(pseudo: selectorParser.Pseudo): boolean {
  const { value, nodes } = pseudo
  if (!isKnownPseudo(value) || (NEEDS_ARGUMENT.test(value) && !nodes[0]?.length)) return false
  const isArgument = (inner: Selector): boolean =>
    isValid(inner, /^:has$/i.test(value)) && !inner.some(selectorLibrary().isPseudoElement)
  if (FORGIVING.test(value)) pseudo.nodes = nodes.filter(isArgument)
  return !TAKES_SELECTORS.test(value) || nodes.every(isArgument)
}

function isValidPart(part: Part, before: Part | undefined): boolean {
  const startsCompound = !before || before.type === 'combinator'
  switch (part.type) {
    case 'pseudo':
      return isValidPseudo(part)
    case 'combinator':
      return before?.type !== 'combinator' && /^(?:[>+~]?|>>>|\/deep\/)$/.test(part.value.trim())
    case 'attribute':
      return (
        !part.operator ||
        part.quoted === true ||
        IDENTIFIER.test(part.raws.value ?? part.value ?? '')
      )
    case 'tag':
      return (
        (startsCompound || before.type === 'nesting') && (!!part.namespace || isIdentifier(part))
      )
    case 'universal':
      return startsCompound
    default:
      return part.type === 'nesting' || isIdentifier(part)
  }
}

/** Only pseudos may follow a pseudo-element. Those such as `::part()` have states, and `::before` has none. */
function endsWell(parts: Part[]): boolean {
  const start = parts.findIndex(selectorLibrary().isPseudoElement)
  const name = parts[start]?.value
  // Vue and Angular replace their `::v-deep` and `::ng-deep` with a combinator.
  if (name === undefined || name.endsWith('deep')) return true
  const allowed = /:(?:before|after|first-line|first-letter)$/i.test(name)
    ? /^(?:::marker|:is|:where)$/i
    : /^:/
  return parts
    .slice(start + 1)
    .every(({ type, value = '' }) => type === 'pseudo' && allowed.test(value))
}

/** Also takes the invalid arguments out of `:is()` and `:where()`, as a browser does. */
function isValid(selector: Selector, isRelative: boolean): boolean {
  const parts = selector.nodes.filter(({ type }) => type !== 'comment')
  const [first, last] = [parts[0], parts.at(-1)]
  if (!first || last?.type === 'combinator') return false
  if (first.type === 'combinator' && !isRelative) return false
  return endsWell(parts) && parts.every((part, index) => isValidPart(part, parts[index - 1]))
}

/** One selector, or `undefined` for one that browsers drop. A nested one may start with a combinator. */
export function parseValidSelector(
  text: string,
  at?: Node,
  isNested = false,
): Selector | undefined {
  checkBrackets(text, at)
  const selector = tryParseSelectors(text.replace(/^:global\s+/, ''))?.first
  return selector && isValid(selector, isNested) ? selector : undefined
}

const NAME = /[a-z_](?:[\w-]|\\[^\da-f])*(?![\w\\-])/.source
const SIMPLE = `[.#]${NAME}|\\[${NAME}(?:[~|^$*]?=(?:${NAME}|"[^"\\\\]*"|'[^'\\\\]*'))?\\]`
const COMPOUND = `(?:${NAME}|[*&]|${SIMPLE})(?:${SIMPLE})*`
const WITHOUT_PSEUDOS = new RegExp(`^${COMPOUND}(?:(?: ?[>+~,] ?| )${COMPOUND})*$`, 'i')

/** Most selectors can be seen to be valid without a parse, which would take ten times as long. */
function isEvidentlyValid(text: string): boolean {
  const plain = text
    .replace(
      /::[\w-]+$|(?<![:\\]):(?!before|after|first-l)[\w-]+(?![\w(-])|:(?:before|after)$/g,
      (name) => (isKnownPseudo(name) && !NEEDS_ARGUMENT.test(name) ? '[x]' : name),
    )
    .replace(/:(?:is|where|not|has)\((?! ?[>+~])/g, '[x] ')
    .replace(/(?<![ >+~,])\)/g, '[x]')
  return WITHOUT_PSEUDOS.test(plain)
}

/** The selector that makes browsers drop the valid ones of its list: `:root, ::-moz-selection`. */
export function invalidAmongValid(list: string[], at: Node, isNested: boolean): string | undefined {
  if (list.length < 2) return undefined
  const invalid = list.filter(
    (text) => !isEvidentlyValid(text) && !parseValidSelector(text, at, isNested),
  )
  return invalid.length < list.length ? invalid[0] : undefined
}
