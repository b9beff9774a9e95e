import type selectorParser from 'postcss-selector-parser'

/** An element as selectors see it. Its classes and its id are attributes. */
export interface PageElement {
  type: string
  attributes: ReadonlyMap<string, string>
}

/** What a selector asks of one attribute. `.dark` asks `[class~=dark]`. */
export interface AttributeTest {
  attribute: string
  operator: string | undefined
  value: string
  ignoresCase: boolean
}

export const PLAIN_ROOT: PageElement = { type: 'html', attributes: new Map() }

export function attributeTestOf(part: selectorParser.Node): AttributeTest | undefined {
  if (part.type === 'class' || part.type === 'id') {
    const operator = part.type === 'class' ? '~=' : '='
    return { attribute: part.type, operator, value: part.value, ignoresCase: false }
  }
  if (part.type !== 'attribute') return undefined
  const { attribute, operator, value = '', insensitive: ignoresCase = false } = part
  const folded = ignoresCase ? value.toLowerCase() : value
  return { attribute: attribute.toLowerCase(), operator, value: folded, ignoresCase }
}

export function passes(test: AttributeTest, { attributes }: PageElement): boolean {
  const { operator, value } = test
  const written = attributes.get(test.attribute)
  if (written === undefined || !operator) return written !== undefined
  const actual = test.ignoresCase ? written.toLowerCase() : written
  if (operator === '=') return actual === value
  if (operator === '|=') return `${actual}-`.startsWith(`${value}-`)
  if (value === '') return false
  if (operator === '~=') return actual.split(' ').includes(value)
  if (operator === '^=') return actual.startsWith(value)
  return operator === '$=' ? actual.endsWith(value) : actual.includes(value)
}

/** The element with what it needs to pass these tests. Of two values for one attribute, the last stays. */
export function withAttributes(element: PageElement, tests: Iterable<AttributeTest>): PageElement {
  const attributes = new Map(element.attributes)
  const result = { type: element.type, attributes }
  for (const test of tests) {
    if (passes(test, result)) continue
    const isWord = test.attribute === 'class' || test.operator === '~='
    const others = isWord ? attributes.get(test.attribute) : undefined
    attributes.set(test.attribute, others ? `${others} ${test.value}` : test.value)
  }
  return result
}

/** The reverse of `withAttributes`: one test for each class, and for each other attribute. */
export const testsOf = ({ attributes }: PageElement): AttributeTest[] =>
  [...attributes].flatMap(([attribute, text]) => {
    const isClass = attribute === 'class' && text !== ''
    const operator = isClass ? '~=' : text === '' ? undefined : '='
    const values = isClass ? text.split(' ').filter(Boolean) : [text]
    return values.map((value) => ({ attribute, operator, value, ignoresCase: false }))
  })
