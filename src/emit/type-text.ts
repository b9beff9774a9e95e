import { types } from 'node:util'
import { isPlainObject } from '../data/plain-data.js'
import { stringLiteral } from './literal.js'

// Each function takes the values that one name has in every sheet behind an import specifier.
// That is usually one. With several, the type allows whatever is right for any of them.

const MAX_SHOWN = 200

/** An asset's URL differs between dev, build and machines, and the file must not. */
const withoutAssets = (text: string): string =>
  text
    .replace(/\burl\((?!\s*["']?#)(?:"[^"]*"|'[^']*'|[^)"'])*\)/gi, 'url(…)')
    .replace(/image-set\(.*\)/gis, 'image-set(…)')

function shown(value: unknown): string | undefined {
  if (typeof value === 'string') return withoutAssets(value).replace(/\s+/g, ' ') || '""'
  if (!Array.isArray(value)) return typeof value === 'object' && value ? undefined : String(value)
  const items = value.map(shown)
  return items.includes(undefined) ? undefined : `[${items.join(', ')}]`
}

/** A doc comment with the current value as code, or nothing for a group. */
export function docComment(values: unknown[], indent: string): string {
  const texts = [...new Set(values.map(shown))].filter((text) => text !== undefined)
  const spans = texts.map((whole) => {
    const cut = whole.length > MAX_SHOWN ? `${[...whole].slice(0, MAX_SHOWN).join('')}…` : whole
    // Neither the end of the comment nor a JSDoc tag may come from a sheet.
    const text = cut.replaceAll('*/', '*\\/').replace(/@(?=\w)/g, '@\u200B')
    const fence = '`'.repeat(Math.max(0, ...(text.match(/`+/g) ?? []).map((run) => run.length)) + 1)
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

  constructor(text: string) {
    this.text = text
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
