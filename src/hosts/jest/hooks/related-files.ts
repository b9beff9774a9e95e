import path from 'node:path'
import { SHEET_EXTENSIONS } from '../../metro/placeholders.js'
import { isExportable } from '../../../core/request/languages.js'
import { parseRequest } from '../../../core/request/parse-request.js'
import type { DependencyExtractor, Settings } from '../types.js'

// `--watch` and `--findRelatedTests` follow imports from a test to the edited file. Ours lead to
// generated files, so this adds edges that lead to the sheets, and on to their partials.

/** Ends the specifier of such an edge. It also keeps a mapper for `.css` from taking it. */
export const RELATED = '?style-exports-related'

const STATEMENT = /@(?:use|forward|import|require|reference|config|plugin)\b([^;{\n]*)/g
const WORD = /"([^"]+)"|'([^']+)'|[^\s"'(),]+/g

/** What a sheet imports. Words such as `as` and `layer` come along, and do no harm since they resolve to no file. */
const importsOf = (sheet: string): string[] =>
  [...sheet.matchAll(STATEMENT)].flatMap(([, words = '']) =>
    Array.from(words.matchAll(WORD), ([bare, double, single]) => double ?? single ?? bare),
  )

export function createExtractor(
  { classNames }: Settings,
  loaded: (DependencyExtractor & { default?: DependencyExtractor }) | undefined,
): DependencyExtractor {
  const own = loaded?.default ?? loaded
  const sheetOf = (specifier: string): string | undefined =>
    specifier === 'react-native' ? classNames : parseRequest(specifier)?.path
  return {
    getCacheKey: () => `${own?.getCacheKey?.() ?? ''} ${classNames ?? ''}`,
    extract(code, file, byDefault) {
      const found = [...(own ? own.extract(code, file, byDefault) : byDefault(code))]
      const sheets = found.flatMap((specifier) => sheetOf(specifier) ?? [])
      if (isExportable(file)) sheets.push(...importsOf(code))
      return new Set([...found, ...sheets.map((sheet) => sheet + RELATED)])
    },
  }
}

/** What a sheet's import may mean: `a/b` is also `./a/_b.scss` or `./a/b/_index.scss`. */
export function spellingsOf(specifier: string): string[] {
  const { dir, base } = path.posix.parse(specifier.replaceAll('\\', '/'))
  const isBare = !specifier.startsWith('.') && !path.isAbsolute(specifier)
  const stems = [base, `_${base}`, `${base}/index`, `${base}/_index`]
  const names = stems.flatMap((stem) => [...SHEET_EXTENSIONS.map((end) => `${stem}.${end}`), stem])
  const paths = names.map((name) => (dir ? `${dir}/${name}` : name))
  return isBare ? [...paths.map((name) => `./${name}`), ...paths] : paths
}
