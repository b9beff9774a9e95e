import path from 'node:path'
import type { Position } from '../../core/problems/sheet-error.js'
import { preprocessorOf } from '../../core/request/languages.js'
import { blankComments } from './comments.js'
import { sheetTextsOf } from './source-tree.js'

// No preprocessor tells where a variable was set, so this follows the text of the files it read.

/** A variable or a key of its map: where it is, and the text from there to the next definition. */
export interface Definition extends Required<Position> {
  text: string
  /** The other assignments of a variable, such as the default that a library documents. */
  overridden?: Definition[]
}

const IMPORT =
  /@(?<rule>use|forward|import|require)\b(?:\s*\([^)]*\))?(?<rest>(?:"[^"]*"|[^;({\n])*)/
const SKIPPED = /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|(?<bracket>[(){}])/
const ASSIGNMENT = {
  sass: /\$(?<name>[\w\u0080-\uffff-]+)\s*:/,
  less: /@(?<name>[\w\u0080-\uffff-]+)\s*:/,
  stylus: /^\$?(?<name>[\w\u0080-\uffff-]+)\s*[?:]?=(?!=)/,
}
const IS_DEFAULT = /^[^;]*!default|^[^=]*[?:]=/

/** To Sass, `-` and `_` are the same. */
export const variableKey = (name: string): string => name.replaceAll('_', '-').replace(/^\$/, '')

const stemOf = (file: string): string =>
  file
    .replace(/\.\w+$/, '')
    .replace(/(^|\/)_(?=[^/]*$)/, '$1')
    .replace(/\/index$/, '')

/** Of the files that the compiler read, the one beside the importer, or the best match by path. */
function importedFile(specifier: string, importer: string, files: string[]): string | undefined {
  const stem = stemOf(preprocessorOf(specifier) ? specifier : `${specifier}.x`)
  const steps = stem.split('/')
  const endings = [
    path.posix.join(path.posix.dirname(importer), stem),
    ...steps.map((_, index) => `/${steps.slice(index).join('/')}`),
  ]
  return endings
    .map((ending) => files.find((file) => file !== importer && stemOf(file).endsWith(ending)))
    .find(Boolean)
}

function advance({ file, line, column, text }: Definition, index: number): Definition {
  const lines = text.slice(0, index).split('\n')
  const start = lines.length > 1 ? 1 : column
  const { length } = lines.at(-1) ?? ''
  return { file, line: line + lines.length - 1, column: start + length, text: text.slice(index) }
}

/** The key of a map, a hash or a ruleset: the least nested of that name in its definition. */
export function keyIn(definition: Definition, key: string): Definition | undefined {
  const literal = key.replace(/[^\w-]/g, '\\$&')
  const tokens = new RegExp(
    `(?<=[({,;\\s])(?<found>["'@]?${literal}["']?\\s*:)|${SKIPPED.source}`,
    'g',
  )
  let depth = 0
  let best = { depth: Infinity, index: 0 }
  for (const { groups: { found, bracket } = {}, index } of definition.text.matchAll(tokens)) {
    if (bracket) depth += '({'.includes(bracket) ? 1 : -1
    if (found && depth > 0 && depth < best.depth) best = { depth, index }
    if (depth < 0 || best.depth === 1) break
  }
  return best.index > 0 ? advance(definition, best.index) : undefined
}

/** For each global variable of a sheet, the assignment that gives it its value. */
export function variableDefinitions(sheet: string, files: string[]): Map<string, Definition> {
  const definitions = new Map<string, Definition>()
  const seen = new Set<string>()

  function follow(file: string, prefix: string, onlyMissing: boolean): void {
    const language = preprocessorOf(file)
    if (!language || seen.has(file)) return
    seen.add(file)
    const text = sheetTextsOf(file).map(blankComments).join('')
    const assignment =
      ASSIGNMENT[language === 'less' ? 'less' : language.startsWith('st') ? 'stylus' : 'sass']
    const tokens = new RegExp(
      [IMPORT, SKIPPED, assignment].map(({ source }) => source).join('|'),
      'gm',
    )
    let depth = 0
    /** Within `@use "a" with (…)`, the prefix of that module's names. */
    let configured: string | undefined
    let last: Definition = { file, line: 1, column: 1, text }
    let lastIndex = 0

    for (const { groups = {}, index } of text.matchAll(tokens)) {
      const { rule, rest = '', bracket, name } = groups
      if (bracket) depth += '({'.includes(bracket) ? 1 : -1
      if (bracket && depth === 0) configured = undefined
      if (rule && depth === 0) {
        const inner = prefix + (/\bas\s+([\w-]+)\*/.exec(rest)?.[1] ?? '')
        if (/\bwith\s*$/.test(rest)) configured = inner
        for (const [, specifier = ''] of rule === 'use'
          ? []
          : rest.matchAll(/["']?([^\s"',]+)["']?/g)) {
          const imported = importedFile(specifier, file, files)
          if (imported) follow(imported, inner, onlyMissing)
        }
      }
      if (!name || depth !== (configured === undefined ? 0 : 1)) continue
      const next = advance(last, index - lastIndex)
      if (language === 'sass' && depth === 0 && next.column > 1) continue
      last.text = last.text.slice(0, index - lastIndex)
      ;[last, lastIndex] = [next, index]
      const key = variableKey((configured ?? prefix) + name)
      const statement = language === 'scss' ? next.text : next.text.split(/\n(?=[^\s)])/, 1).join()
      const yields =
        onlyMissing || (configured === undefined && IS_DEFAULT.test(statement.split(';', 1).join()))
      const known = definitions.get(key)
      if (known && !yields) next.overridden = [known, ...(known.overridden ?? [])]
      if (!known || !yields) definitions.set(key, next)
      else if (!onlyMissing) (known.overridden ??= []).push(next)
    }
  }

  follow(sheet, '', false)
  // What `additionalData`, a glob or a computed import brought in.
  for (const file of files) follow(file, '', true)
  return definitions
}
