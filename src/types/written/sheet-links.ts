import { blank } from '../places/comments.js'
import { COMPUTED, NAME_CHARACTER } from './mention.js'
import type { Statement } from './outline.js'

/** A word of a statement, and where it is in the sheet. */
export interface Word {
  text: string
  start: number
}

/** A place where a sheet draws on another. */
export interface SheetLink {
  specifier: string
  start: number
  /** What `composes` or `@value` takes from it. Absent where the whole sheet is loaded. */
  names?: Word[]
  /** Its rules reach the CSS as they are written: it is neither nested nor only for reference. */
  isPlain?: boolean
}

const WORD = new RegExp(`(?:${NAME_CHARACTER}|${COMPUTED})+`, 'g')
const VARIABLE = /[#@]?\{[^{}]*\}|[$@][\w-]+/g
const LOADS = /^@(use|forward|import|require|reference|plugin|config)\b\s*(\([^)]*\))?/
/** One item of a list. What follows it without a comma, such as a media query, ends the list. */
const SPECIFIER = /\s*(?:url\(\s*)?(?:["']([^"']+)["']|([^\s"',)]+))\s*\)?(?:\s*,|[^]*)/gy

export const wordsIn = (text: string, start: number): Word[] =>
  Array.from(text.matchAll(WORD), (found) => ({ text: found[0], start: start + found.index }))

/** The sheets that an `@use`, an `@import` or the like loads. */
export function loadedBy({ head, start }: Statement, isNested: boolean): SheetLink[] {
  const [lead, rule, options = ''] = LOADS.exec(head) ?? []
  const called = /\bload-css\(\s*["']([^"']+)/.exec(head)?.[1]
  if (!lead) return called ? [{ specifier: called, start }] : []
  const isPlain = !isNested && !/reference|plugin|config/.test(`${rule}${options}`)
  return [...head.slice(lead.length).matchAll(SPECIFIER)]
    .map(([, quoted, bare]) => quoted ?? bare ?? '')
    .filter((specifier) => !specifier.startsWith('sass:'))
    .map((specifier) => ({ specifier, start, isPlain }))
}

/** The parts of `a b from './x.css', c`. One that is of the sheet itself has no `from`. */
export function composedIn(value: string, start: number): Array<{ names: Word[]; from?: string }> {
  return Array.from(value.matchAll(/(?:"[^"]*"|'[^']*'|[^,])+/g), ({ 0: part, index }) => {
    const [, names = part, from] = /^([^]*?)\sfrom\s+["']?([^"']+)/.exec(part) ?? []
    const local = names
      .replace(/\bglobal\([^)]*\)/g, blank)
      .replace(VARIABLE, ({ length }) => COMPUTED.repeat(length))
    return { names: wordsIn(local, start + index), from: from?.trim() }
  })
}

/** The parts of `a, b as c from './x.css'`, or `undefined` for a `@value` that imports nothing. */
export function importedValuesIn(params: string, start: number) {
  const [, list, from] = /^([^:"']+?)\sfrom\s+["']?([^"']+)/.exec(params) ?? []
  if (!list || !from) return undefined
  const items = Array.from(list.matchAll(/[^,]+/g), (item) => wordsIn(item[0], start + item.index))
  return {
    from: from.trim(),
    theirs: items.flatMap((words) => words.slice(0, 1)),
    aliases: items.flatMap((words) => words.slice(2)),
  }
}
