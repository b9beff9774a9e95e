import type selectorParser from 'postcss-selector-parser'

/** What a selector asks of one attribute. `.dark` asks `[class~=dark]`. */
export interface AttributeTest {
  attribute: string
  operator: string | undefined
  value: string
  ignoresCase: boolean
}

/** The attributes of the root element under one theme. */
export type Attributes = Map<string, string>

export function attributeTestOf(part: selectorParser.Node): AttributeTest | undefined {
  if (part.type === 'class') {
    return { attribute: 'class', operator: '~=', value: part.value, ignoresCase: false }
  }
  if (part.type !== 'attribute') return undefined
  const { attribute, operator, value = '', insensitive: ignoresCase = false } = part
  const folded = ignoresCase ? value.toLowerCase() : value
  return { attribute: attribute.toLowerCase(), operator, value: folded, ignoresCase }
}

export function passes(test: AttributeTest, attributes: Attributes): boolean {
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

/** Any value of such an attribute names a theme. */
const THEME_ATTRIBUTE = /^data-.*theme$/
/** These switch between light and dark alone: `data-mode`, `data-color-scheme`. */
const SCHEME_ATTRIBUTE = /(?:^|-)(?:theme|mode|scheme|appearance)$/
const NOUN = '(?:(?:color[-_]?)?(?:theme|mode|scheme))'
/** `dark`, `dark-mode` or `theme-dark`, but not `bg-dark`. */
const SCHEME_NAME = new RegExp(`^(?:${NOUN}[-_]*)?(light|dark)(?:[-_]*${NOUN})?$`, 'i')

const schemeIn = (name: string): string | undefined => SCHEME_NAME.exec(name)?.[1]?.toLowerCase()

/** The theme that a test switches on, if any. */
export function themeOf({ attribute, operator, value }: AttributeTest): string | undefined {
  if (attribute === 'class') return schemeIn(value)
  const flag = schemeIn(attribute.replace(/^data-/, ''))
  if (flag && /^(?:|true)$/.test(value)) return flag
  if (THEME_ATTRIBUTE.test(attribute) && /^[~|]?=$/.test(operator ?? '')) return value || undefined
  return SCHEME_ATTRIBUTE.test(attribute) ? schemeIn(value) : undefined
}

/** Whether a test can pass under some theme: a switch, or `[data-theme]`. */
export const mayPass = (test: AttributeTest): boolean =>
  themeOf(test) !== undefined || SCHEME_ATTRIBUTE.test(test.attribute)

/** Also what is no switch, but reads like one: `.theme-ocean`, `[data-mode='sepia']`. */
export const readsLikeSwitch = (test: AttributeTest): boolean =>
  mayPass(test) || /theme/i.test(test.attribute === 'class' ? test.value : test.attribute)

/** For each theme, the attributes that set all of its switches at once. */
export function attributesByTheme(switches: Iterable<AttributeTest>): Map<string, Attributes> {
  const themes = new Map<string, Attributes>()
  for (const test of switches) {
    const { attribute, value } = test
    const name = themeOf(test)
    if (name === undefined) continue
    const attributes: Attributes = themes.get(name) ?? new Map()
    themes.set(name, attributes)
    if (passes(test, attributes)) continue
    const others = attribute === 'class' ? attributes.get(attribute) : undefined
    attributes.set(attribute, others ? `${others} ${value}` : value)
  }
  return themes
}
