import fs from 'node:fs'
import path from 'node:path'
import jsTokens from 'js-tokens'
import { glob } from 'tinyglobby'
import { isSheet } from '../../core/request/languages.js'
import { parseRequest, withoutQuery } from '../../core/request/parse-request.js'

/** A place where a declaration file imports something. */
export interface Reference {
  specifier: string
  /** The quoted specifier. For `import 'a.css'`, which binds nothing, the whole statement. */
  start: number
  end: number
  bindsNothing: boolean
}

export const DECLARATION_ENDING = /\.d\.([cm]?)ts$/

export async function listDeclarations(folder: string): Promise<string[]> {
  const options = { cwd: folder, absolute: true, dot: true, ignore: ['**/node_modules/**'] }
  return (await glob('**/*.d.{ts,mts,cts}', options)).sort()
}

/** The imports, re-exports, `import()` types and `require()` calls of a declaration file. */
export function referencesIn(text: string): Reference[] {
  const references: Reference[] = []
  let offset = 0
  let [beforeLast, last, lastStart] = ['', '', 0]
  for (const { type, value } of jsTokens(text)) {
    const start = offset
    offset += value.length
    if (/Comment$|^WhiteSpace$|^LineTerminatorSequence$/.test(type)) continue
    const isCall = last === '(' && /^(?:import|require)$/.test(beforeLast)
    if (type === 'StringLiteral' && (isCall || last === 'from' || last === 'import')) {
      const bindsNothing = last === 'import'
      const end = bindsNothing && text[offset] === ';' ? offset + 1 : offset
      const specifier = value.slice(1, -1)
      references.push({ specifier, start: bindsNothing ? lastStart : start, end, bindsNothing })
    }
    ;[beforeLast, last, lastStart] = [last, value, start]
  }
  return references
}

/** Whether an import leads to a stylesheet, which the users of a package cannot resolve. */
export function needsSheet({ specifier }: Reference, declaration: string): boolean {
  if (parseRequest(specifier)) return true
  // `./theme.css` may be `theme.css.ts`, as with vanilla-extract, or have a declaration of its own.
  const target = path.resolve(path.dirname(declaration), specifier)
  const names = [`${target}.d.ts`, target.replace(/\.(\w+)$/, '.d.$1.ts')]
  const isDeclared = !specifier.includes('?') && names.some((name) => fs.existsSync(name))
  return isSheet(withoutQuery(specifier)) && !isDeclared
}
