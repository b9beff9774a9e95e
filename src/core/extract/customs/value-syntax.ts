import valueParser from 'postcss-value-parser'

// Tells whether a value has the type that `@property` asks for. In doubt it says yes: the arguments
// of most functions are not looked at, and any word may be a colour's name.

type Value = valueParser.Node

const KEYWORD = /^(?:initial|inherit|unset|revert|revert-layer|default)$/i
const IDENTIFIER = /^(?!-?\d)[-\w\u0080-\uffff\\]+$/
const MATH =
  /^(?:calc|min|max|clamp|round|mod|rem|abs|sign|a?(?:sin|cos|tan)|atan2|pow|sqrt|hypot|log|exp|progress)$/i
const TRANSFORM = /^(?:matrix|translate|scale|rotate|skew|perspective)/i
const COLOR =
  /^(?:rgba?|hsla?|hwb|(?:ok)?l(?:ab|ch)|color(?:-mix)?|light-dark|contrast-color|alpha)$/i
/** Units that need an element's font or its container. */
const RELATIVE_UNIT = /^(?:r?(?:em|ex|ch|cap|ic|lh)|cq(?:[whib]|min|max))$/i
const FIXED_UNIT = /^(?:px|cm|mm|q|in|pt|pc|[sld]?v(?:[whib]|min|max))$/i

const quantityOf = (node: Value) => node.type === 'word' && valueParser.unit(node.value)
const isCall = (node: Value, name: RegExp): boolean =>
  node.type === 'function' && name.test(node.value)
const isName = (node: Value): boolean => node.type === 'word' && IDENTIFIER.test(node.value)

/** The units in a value, outside its strings and addresses. */
function unitsIn(value: string): string[] {
  const code = value.replace(/url\([^)]*\)|"[^"]*"|'[^']*'/gi, '')
  const quantities = code.matchAll(/(?<![\w#.])[\d.]+(?:e[+-]?\d+)?([a-z]*%?)/gi)
  return Array.from(quantities, ([, unit = '']) => unit).filter(Boolean)
}

/** A quotient of two units, or a function such as `sin()`, has another type than its terms. */
const CHANGES_TYPE = /\/(?!\s*[\d.]+(?![\w.%]))|(?<!calc|min|max|clamp|[^a-z\d])\(/i

const numeric =
  (accepts: (unit: string, number: string) => boolean) =>
  (node: Value): boolean => {
    const quantity = quantityOf(node)
    if (quantity) return accepts(quantity.unit, quantity.number)
    if (!isCall(node, MATH)) return false
    const text = valueParser.stringify(node)
    const units = unitsIn(text)
    return (
      CHANGES_TYPE.test(text) ||
      (units.length > 0 ? units : ['']).every((unit) => accepts(unit, '1'))
    )
  }

const isLength = (unit: string, number: string): boolean =>
  unit ? FIXED_UNIT.test(unit) || RELATIVE_UNIT.test(unit) : Number(number) === 0

const TYPES = new Map<string, (node: Value) => boolean>(
  Object.entries({
    length: numeric(isLength),
    percentage: numeric((unit) => unit === '%'),
    'length-percentage': numeric((unit, number) => unit === '%' || isLength(unit, number)),
    number: numeric((unit) => unit === ''),
    integer: numeric((unit, number) => unit === '' && /^[+-]?\d+$/.test(number)),
    angle: numeric((unit) => /^(?:deg|g?rad|turn)$/i.test(unit)),
    time: numeric((unit) => /^m?s$/i.test(unit)),
    resolution: numeric((unit) => /^(?:dpi|dpcm|dppx|x)$/i.test(unit)),
    color: (node: Value) =>
      isCall(node, COLOR) ||
      (node.type === 'word' &&
        /^(?:#(?:[\da-f]{3,4}){1,2}|(?!none$|auto$)[a-z]+)$/i.test(node.value)),
    image: (node: Value) => isCall(node, /url|gradient|image|cross-fade|paint|light-dark/i),
    url: (node: Value) => isCall(node, /^url$/i),
    string: (node: Value) => node.type === 'string',
    'custom-ident': (node: Value) => isName(node) && !KEYWORD.test(node.value),
    'transform-function': (node: Value) => isCall(node, TRANSFORM),
    'transform-list': (node: Value) => isCall(node, TRANSFORM) || node.value === 'none',
  }),
)

export type Syntax = (value: string) => boolean

/** One alternative of a syntax: `<length>`, `<color>#` or `auto`. */
function alternativeOf(text: string): ((nodes: Value[]) => boolean) | undefined {
  const [, type, word, sign] = /^(?:<([a-z-]+)>|([^\s<>+#*]+))([+#]?)$/.exec(text.trim()) ?? []
  const isWord = word && IDENTIFIER.test(word) && !KEYWORD.test(word)
  const accepts = isWord
    ? (node: Value) => isName(node) && node.value === word
    : TYPES.get(type ?? '')
  if (!accepts || (type === 'transform-list' && sign)) return undefined
  if (sign === '#') {
    return (nodes) =>
      nodes.length % 2 === 1 &&
      nodes.every((node, index) => (index % 2 ? node.value === ',' : accepts(node)))
  }
  const isList = sign === '+' || type === 'transform-list'
  return (nodes) => (isList ? nodes.length > 0 : nodes.length === 1) && nodes.every(accepts)
}

/** The test for a syntax such as `<length> | auto`, or `undefined` if the text is no syntax. */
export function parseSyntax(text: string): Syntax | undefined {
  const alternatives = text.split('|').map(alternativeOf)
  if (alternatives.includes(undefined)) return undefined
  return (value) => {
    const nodes = valueParser(value).nodes.filter(({ type }) => !/^(?:space|comment)$/.test(type))
    return alternatives.some((accepts) => accepts?.(nodes))
  }
}

/** Whether a value has a length that depends on the element, as `1rem` does. */
export const hasRelativeLength = (value: string): boolean =>
  unitsIn(value).some((unit) => RELATIVE_UNIT.test(unit))
