import jsTokens from 'js-tokens'
import { readComponentBlocks } from '../extract/component-tags.js'
import { isComponent } from '../request/languages.js'

const IGNORED = /Comment$|^WhiteSpace$|^LineTerminatorSequence$/
const STRING = /^(?:StringLiteral|NoSubstitutionTemplate)$/

function specifiersIn(code: string, jsx: boolean): string[] {
  const specifiers: string[] = []
  let [beforeLast, last] = ['', '']
  for (const { type, value } of jsx ? jsTokens(code, { jsx }) : jsTokens(code)) {
    if (IGNORED.test(type)) continue
    const follows =
      last === 'from' || last === 'import' || (beforeLast === 'import' && last === '(')
    if (follows && STRING.test(type)) specifiers.push(value.slice(1, -1))
    beforeLast = last
    last = value
  }
  return specifiers
}

function scriptsOf(source: string, file: string): string[] {
  if (isComponent(file)) {
    const scripts = readComponentBlocks(source, file).filter(({ tag }) => tag === 'script')
    return scripts.map(({ content }) => content)
  }
  if (file.endsWith('.astro')) {
    const parts = source.matchAll(/^\s*---([^]*?)^---|<script\b[^>]*>([^]*?)<\/script/gm)
    return [...parts].map(([, frontmatter, script]) => frontmatter ?? script ?? '')
  }
  return [source]
}

/** What a source file imports, statically or by a literal `import()`, outside comments and strings. */
export function findImports(source: string, file: string): string[] {
  // In TypeScript, `<T>(…)` looks like JSX and would hide what follows. Text in JSX can look like
  // the start of a comment. So a file that may hold JSX is read both ways.
  const modes = /\.[cm]?ts$/.test(file) ? [false] : [false, true]
  const found = scriptsOf(source, file).flatMap((code) =>
    modes.flatMap((jsx) => specifiersIn(code, jsx)),
  )
  return [...new Set(found)]
}
