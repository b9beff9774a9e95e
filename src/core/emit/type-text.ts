import { types } from 'node:util'
import { isPlainObject } from '../data/plain-data.js'
import { stringLiteral } from './literal.js'

// Each function takes the values that one name has in every sheet behind an import specifier.
// That is usually one. With several, the type allows whatever is right for any of them.

const MAX_SHOWN = 200
const MAX_LINES = 30

const shortened = (text: string): string =>
  text.length > MAX_SHOWN ? `${[...text].slice(0, MAX_SHOWN).join('')}…` : text

/** An asset's URL differs between dev, build and machines, and the file must not. */
const withoutAssets = (text: string): string =>
  text
    .replace(/\burl\((?!\s*["']?#)(?:"[^"]*"|'[^']*'|[^)"'])*\)/gi, 'url(…)')
    .replace(/image-set\(.*\)/gis, 'image-set(…)')

function shown(value: unknown): string | undefined {
  if (value instanceof NarrowType) return shown(value.value)
  if (typeof value === 'string') return withoutAssets(value).replace(/\s+/g, ' ') || '""'
  if (!Array.isArray(value)) return typeof value === 'object' && value ? undefined : String(value)
  const items = value.map(shown)
  return items.includes(undefined) ? undefined : `[${items.join(', ')}]`
}

/** Neither the end of the comment nor a JSDoc tag may come from a sheet. */
const defused = (text: string): string =>
  text.replaceAll('*/', '*\\/').replace(/@(?=\w)/g, '@\u200B')

const longestFenceIn = (text: string): number =>
  Math.max(0, ...(text.match(/`+/g) ?? []).map((run) => run.length))

function ruleComment(rule: string, indent: string): string {
  // After a space, TypeScript takes any `@` for a tag, but not after a word joiner.
  const lines = rule
    .replaceAll('*/', '*\\/')
    .replaceAll('@', '\u2060@')
    .split(/[\n\r\u2028\u2029]/)
  const kept = lines.length > MAX_LINES ? [...lines.slice(0, MAX_LINES - 2), '  …', '}'] : lines
  const fence = '`'.repeat(Math.max(longestFenceIn(rule) + 1, 3))
  const body = [`${fence}css`, ...kept.map(shortened), fence].map((line) => `${indent} * ${line}\n`)
  return `${indent}/**\n${body.join('')}${indent} */\n`
}

/** A doc comment with the current value or rule as code, or nothing for a group. */
export function docComment(values: unknown[], indent: string): string {
  const [first] = values
  if (first instanceof DeclaredType && first.rule) return ruleComment(first.rule, indent)
  const texts = [...new Set(values.map(shown))].filter((text) => text !== undefined)
  const spans = texts.map((whole) => {
    const text = defused(shortened(whole))
    const fence = '`'.repeat(longestFenceIn(text) + 1)
    return fence.length > 1 ? `${fence} ${text} ${fence}` : fence + text + fence
  })
  return spans.length > 0 ? `${indent}/** ${spans.join(' or ')} */\n` : ''
}

const propertyName = (key: string): string =>
  /^[a-z_$][\w$]*$/i.test(key) ? key : stringLiteral(key)

/** For each key of any of the objects, its values. */
export function membersOf(objects: Array<Iterable<[string, unknown]>>): Map<string, unknown[]> {
  const members = new Map<string, unknown[]>()
  for (const object of objects) {
    for (const [key, value] of object) members.set(key, [...(members.get(key) ?? []), value])
  }
  return members
}

/** Stands for a value whose type is given rather than worked out, and which is not shown. */
export class DeclaredType {
  readonly text: string
  readonly rule: string | undefined

  constructor(text: string, rule?: string) {
    this.text = text
    this.rule = rule
  }
}

/** A value that is shown as any other, and has a narrower type than its own. */
export class NarrowType extends DeclaredType {
  readonly value: unknown

  constructor(text: string, value: unknown) {
    super(text)
    this.value = value
  }
}

export function objectType(members: Map<string, unknown[]>, indent: string): string {
  if (members.size === 0) return '{}'
  const inner = `${indent}  `
  const lines = [...members].map(
    ([key, values]) =>
      `${docComment(values, inner)}${inner}readonly ${propertyName(key)}: ${typeText(values, inner)};\n`,
  )
  return `{\n${lines.join('')}${indent}}`
}

function soleType(value: unknown, indent: string): string {
  if (value instanceof DeclaredType) return value.text
  if (Array.isArray(value)) {
    return `readonly [${Array.from(value, (item) => typeText([item], indent)).join(', ')}]`
  }
  if (types.isDate(value)) return 'Date'
  if (types.isRegExp(value)) return 'RegExp'
  return value === null ? 'null' : typeof value
}

export function typeText(values: unknown[], indent: string): string {
  if (values.every(isPlainObject)) return objectType(membersOf(values.map(Object.entries)), indent)
  const [only, other] = new Set(values.map((value) => soleType(value, indent)))
  return only !== undefined && other === undefined ? only : 'any'
}
