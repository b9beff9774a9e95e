import { isSheet } from '../../core/request/languages.js'
import type { ScriptText } from './script-text.js'
import type { StaticImport } from './script-uses.js'

/** A quick test of a specifier or of a whole source, which may match too much. */
export const MAY_NAME_SHEET = /\.(?:\w*ss|styl(?:us)?)(?:[?"'`]|$)|[?&]export|\.glob\b/

const STRING = /"[^"\n]*"|'[^'\n]*'|`[^`\n]*`/g
/** Backticks count only in a call, since Markdown has them around any file's name. */
const PATH =
  /(["']|(?<=\(\s*)`)([^"'`\n*{]*?\.(?:(?:\w*ss|styl(?:us)?)(?:\?[^"'`\n]*)?|(?:vue|svelte)\?[^"'`\n]*))\1/g
const GLOB = new RegExp(
  `\\b(?:import\\.meta|Astro)\\.glob\\b[^(]*\\(((?:[\\s,[]|${STRING.source})+)`,
  'g',
)
/** An `import()` whose path is a template, or is joined with `+`. */
const COMPUTED_IMPORT =
  /\b(?:import|require)\(\s*((?:[^()]|\([^()]*\))*?(?:\+|\$\{)(?:[^()]|\([^()]*\))*)\)/g

const stringsIn = (code: string): string[] =>
  (code.match(STRING) ?? []).map((text) => text.slice(1, -1))

/**
 * Where a source names a sheet other than in these imports: in `import()`, `require()`, a glob or a
 * tag. What is then read of the sheet is not known. The glob of a build script or a linter is none.
 */
export function otherSheetPaths({ text }: ScriptText, imports: StaticImport[]): StaticImport[] {
  const known = new Set(imports.map(({ start }) => start))
  const paths = [...text.matchAll(PATH)].flatMap(({ 2: specifier = '', index }) =>
    known.has(index + 1) || (!/\.(?:vue|svelte)\?/.test(specifier) && !isSheet(specifier))
      ? []
      : { specifier, start: index + 1 },
  )
  const globs = [...text.matchAll(GLOB)].flatMap(({ 1: list = '', index: start }) =>
    stringsIn(list).flatMap((specifier) => (specifier.startsWith('!') ? [] : { specifier, start })),
  )
  const computed = [...text.matchAll(COMPUTED_IMPORT)].flatMap(
    ({ 1: argument = '', index: start }) => {
      const specifier = (/^["'`]/.test(argument) ? '' : '*') + stringsIn(argument).join('*')
      return isSheet(specifier) ? { specifier, start } : []
    },
  )
  return [...paths, ...globs, ...computed]
}
