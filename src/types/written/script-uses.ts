import { ensure } from '../../core/data/plain-data.js'
import { blank } from '../places/comments.js'
import type { ScriptText } from './script-text.js'
import { escapeRegExp } from './sheet-text.js'

// Scopes are not followed: another variable of the same name counts as the import. That can only
// make more look used than is.

/** `s.a.b` has the keys `a` and `b`. Whatever lies below the last key counts as used too. */
export interface Use {
  keys: string[]
  start: number
  end: number
}

export interface StaticImport {
  specifier: string
  /** Where the specifier is. */
  start: number
  /** Absent for `import './a.css'`. */
  uses?: Use[]
}

const IDENTIFIER = /[$_\p{ID_Start}][$\p{ID_Continue}]*/u.source
const IMPORT =
  /(?<![\w$.@])(?:(import|export)\b((?:(?!\b(?:im|ex)port\b)[\w$\s,*\x80-\uffff]|\{[^{}]*\})+?)\bfrom|import)\s*(["'])(.*?)\3/dg
const MEMBER = new RegExp(
  `\\s*!?\\s*(?:\\??\\.\\s*(${IDENTIFIER})|(?:\\?\\.)?\\[\\s*(?:(["'\`])((?:(?!\\2)[^\\\\$])*)\\2|(\\d+))\\s*\\])`,
  'uy',
)
const LOOK_BACK = 2000

/** The keys that `const { a, b: c } = ` takes, if that is what a text ends in. */
function destructured(before: string): string[] | undefined {
  const pattern = /\b(?:const|let|var)\s*\{([^{}[\]()]*)\}\s*=\s*$/.exec(before)?.[1]
  if (pattern === undefined || /\.\.\.|\\/.test(pattern)) return undefined
  return Array.from(
    pattern.matchAll(/(?:^|,)\s*(?:["']([^"']*)|([^\s,:=]+))/g),
    (key) => key[1] ?? key[2] ?? '',
  )
}

/** What a source reads of the object in a variable. */
export function usesOf(local: string, { text, code }: ScriptText): Use[] {
  const name = new RegExp(`(?<![\\w$]|[^.]\\.)${escapeRegExp(local)}(?![\\w$])`, 'g')
  return [...code.matchAll(name)].flatMap(({ index: start }) => {
    const keys: string[] = []
    let end = (MEMBER.lastIndex = start + local.length)
    for (let member; (member = MEMBER.exec(text)); end = MEMBER.lastIndex) {
      keys.push(member[1] ?? member[3] ?? member[4] ?? '')
    }
    const before = text.slice(Math.max(start - LOOK_BACK, 0), start).trimEnd()
    const after = text.slice(end, end + LOOK_BACK).trimStart()
    // The name of an attribute, or of an object's property.
    const isName = /^=["'{]/.test(after) || (after.startsWith(':') && /[{,]/.test(before.slice(-1)))
    if (isName && keys.length === 0) return []
    // A method may read all of its object.
    if (after.startsWith('(')) keys.pop()
    const taken = before.endsWith('=') && !/^[?.[]/.test(after) ? destructured(before) : undefined
    return taken?.map((key) => ({ keys: [...keys, key], start, end })) ?? [{ keys, start, end }]
  })
}

/** Each name that a clause binds, with the export behind it. `*` stands for all exports. */
function bindingsOf(clause: string): Array<{ exported: string; local: string }> {
  const [outside = '', inside = ''] = clause.replace(/^\s*type\s(?!\s*(?:,|$))/, '').split(/[{}]/)
  const itemsOf = (list: string): string[][] =>
    list
      .split(',')
      .map((item) =>
        item
          .trim()
          .replace(/^type\s+(?!as\s)/, '')
          .split(/\s*\bas\s+(?=\S+$)/),
      )
      .filter(([first]) => first)
  return [
    ...itemsOf(outside).map(([first = '', local = first]) => ({
      exported: first === '*' ? first : 'default',
      local,
    })),
    ...itemsOf(inside).map(([first = '', local = first]) => ({
      exported: first.replace(/^["']|["']$/g, ''),
      local,
    })),
  ]
}

/** The static imports and re-exports of a source that `matters` accepts, and what it reads of each. */
export function importsIn(
  script: ScriptText,
  matters: (specifier: string) => boolean,
): StaticImport[] {
  const statements = [...script.code.matchAll(IMPORT)]
  const body = { text: script.text, code: script.code.replace(IMPORT, blank) }
  const usesByLocal = new Map<string, Use[]>()
  return statements.flatMap(({ 1: keyword, indices = [], index }) => {
    const [clause = '', specifier = ''] = [2, 4].map((group) =>
      script.text.slice(...(indices[group] ?? [0, 0])),
    )
    const start = indices[4]?.[0] ?? index
    if (!matters(specifier)) return []
    if (!keyword) return [{ specifier, start }]
    const uses = bindingsOf(clause).flatMap(({ exported, local }) => {
      const found =
        keyword === 'import' ? ensure(usesByLocal, local, () => usesOf(local, body)) : []
      // A name that is imported must exist, and what is exported again may be read anywhere.
      const isWhole =
        found.length === 0 && (keyword === 'export' || !/^(?:\*|default)$/.test(exported))
      return (isWhole ? [{ keys: [], start: index, end: start }] : found).map((use) => {
        const keys = exported === '*' ? use.keys : [exported, ...use.keys]
        return { ...use, keys: keys[0] === 'default' ? keys.slice(1) : keys }
      })
    })
    return [{ specifier, start, uses }]
  })
}
