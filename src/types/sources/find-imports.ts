import jsTokens from 'js-tokens'
import { readComponentBlocks } from '../../core/extract/component-tags.js'
import { isComponent } from '../../core/request/languages.js'

const IGNORED = /Comment$|^WhiteSpace$|^LineTerminatorSequence$/
const STRING = /^(?:StringLiteral|NoSubstitutionTemplate)$/

function specifiersIn(code: string, jsx: boolean, end: number): string[] {
  const specifiers: string[] = []
  let offset = 0
  let [beforeLast, last] = ['', '']
  for (const { type, value } of jsx ? jsTokens(code, { jsx }) : jsTokens(code)) {
    if (offset > end) break
    offset += value.length
    if (IGNORED.test(type)) continue
    const follows =
      last === 'from' || last === 'import' || (beforeLast === 'import' && last === '(')
    if (follows && STRING.test(type)) specifiers.push(value.slice(1, -1))
    beforeLast = last
    last = value
  }
  return specifiers
}

const FENCED_CODE = /^[ \t>]*(`{3,}|~{3,})[^]*?^[ \t>]*\1[`~]*[ \t]*\r?$/gm

function scriptTagsIn(markup: string): string[] {
  const tags = markup.matchAll(/<!--[^]*?-->|<script\b[^>]*>([^]*?)<\/script/g)
  return Array.from(tags, ([, script = '']) => script)
}

function scriptsOf(source: string, file: string): string[] {
  if (isComponent(file)) {
    const scripts = readComponentBlocks(source, file).filter(({ tag }) => tag === 'script')
    return scripts.map(({ content }) => content)
  }
  if (file.endsWith('.astro')) {
    return [/^\s*---([^]*?)^---/m.exec(source)?.[1] ?? '', ...scriptTagsIn(source)]
  }
  if (file.endsWith('.html')) return scriptTagsIn(source)
  if (!/\.(?:mdx?|svx)$/.test(file)) return [source]
  const prose = source.replace(FENCED_CODE, '').replace(/(`+)[^`\n][^\n]*?\1/g, '')
  // In MDX, a paragraph that starts with `import` or `export` is a script.
  const paragraphs = file.endsWith('.mdx') ? prose.split(/\n\s*\n|^---\r?\n/m) : []
  return [...scriptTagsIn(prose), ...paragraphs.filter((text) => /^(?:im|ex)port\s/.test(text))]
}

/**
 * What a source file imports, statically or by a literal `import()`, outside comments and strings.
 * With a `hint`, which must be global, imports after its last match are left out.
 */
export function findImports(source: string, file: string, hint?: RegExp): string[] {
  if (hint && source.search(hint) < 0) return []
  // In TypeScript, `<T>(…)` looks like JSX and would hide what follows. Text in JSX can look like
  // the start of a comment. So a file that may hold JSX is read both ways.
  const modes = /\.[cm]?ts$/.test(file) ? [false] : [false, true]
  const found = scriptsOf(source, file).flatMap((code) => {
    const end = hint ? ([...code.matchAll(hint)].at(-1)?.index ?? -1) : Infinity
    return modes.flatMap((jsx) => specifiersIn(code, jsx, end))
  })
  return [...new Set(found)]
}
