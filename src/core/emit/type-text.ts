import { types } from 'node:util'
import { ensure, isPlainObject } from '../data/plain-data.js'
import type { Doc, Docs } from '../shape/export-module.js'
import { docComment } from './doc-comment.js'
import { literal, stringLiteral } from './literal.js'

// Each function takes what one name is in every sheet behind an import specifier. That is usually
// one sheet. With several, the type allows whatever is right for any of them.

/** What a name is in one sheet. */
export interface Member {
  value: unknown
  doc?: Doc | undefined
}

export interface TypeStyle {
  indent: string
  /** `"4px"` in place of `string`. */
  literals: boolean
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

/** The doc comment of a name: the sheet's own, and the current value or rule as code. */
export function commentOf(members: Member[], indent: string): string {
  const [first, ...others] = members
  const rule = first?.value instanceof DeclaredType ? first.value.rule : undefined
  const values = new Set(members.flatMap(({ value }) => shown(value) ?? []))
  // What one sheet says, above all that a name is deprecated, may be false for another.
  const text = others.every(({ doc }) => doc?.text === first?.doc?.text) ? first?.doc?.text : ''
  return docComment({ text, rule, values: [...values] }, indent)
}

const propertyName = (key: string): string =>
  /^[a-z_$][\w$]*$/i.test(key) ? key : stringLiteral(key)

/** The entries of an object, and the doc comments of its keys. */
export type Group = [entries: Array<[string, unknown]>, docs: Docs | undefined]

/** For each key of any of the groups, what it is in each. */
export function membersOf(groups: Group[]): Map<string, Member[]> {
  const members = new Map<string, Member[]>()
  for (const [entries, docs] of groups) {
    for (const [key, value] of entries) {
      ensure(members, key, () => []).push({ value, doc: docs?.get(key) })
    }
  }
  return members
}

export function objectType(members: Map<string, Member[]>, style: TypeStyle): string {
  if (members.size === 0) return '{}'
  const indent = `${style.indent}  `
  const lines = [...members].map(([key, named]) => {
    const type = typeText(named, { ...style, indent })
    return `${commentOf(named, indent)}${indent}readonly ${propertyName(key)}: ${type};\n`
  })
  return `{\n${lines.join('')}${style.indent}}`
}

function hasLiteralType(value: unknown): boolean {
  if (typeof value === 'string') return !/\b(?:url|image-set)\(/i.test(value)
  return typeof value === 'boolean' || typeof value === 'bigint' || Number.isFinite(value)
}

function typeOf(value: unknown, style: TypeStyle): string {
  if (value instanceof DeclaredType) return value.text
  if (Array.isArray(value)) {
    return `readonly [${Array.from(value, (item) => typeText([{ value: item }], style)).join(', ')}]`
  }
  if (types.isDate(value)) return 'Date'
  if (types.isRegExp(value)) return 'RegExp'
  if (style.literals && hasLiteralType(value)) return literal(value, [])
  return value === null ? 'null' : typeof value
}

export function typeText(members: Member[], style: TypeStyle): string {
  const groups = members.flatMap(({ value, doc }): Group[] =>
    isPlainObject(value) ? [[Object.entries(value), doc?.members]] : [],
  )
  if (groups.length === members.length) return objectType(membersOf(groups), style)
  const typesIn = (how: TypeStyle) => new Set(members.map(({ value }) => typeOf(value, how)))
  // A union of a string and a number would refuse what is right for either sheet.
  if (members.length > 1 && typesIn({ ...style, literals: false }).size > 1) return 'any'
  return [...typesIn(style)].join(' | ')
}
