import { isSheet } from '../../core/request/languages.js'
import { packageOf } from '../../types/places/source-tree.js'
import { escapeRegExp, offsetsOf, syntaxOf } from '../../types/written/sheet-text.js'
import type { Place, Workspace } from './workspace.js'

// Which variable a `$gap` means depends on modules, scopes and `additionalData`. None of that has
// to be followed where the whole project sets a variable of that name only once.

const familyOf = (syntax: string): string => (syntax === 'scss' ? 'sass' : syntax)

/** Each use of a Sass or Less variable's name in some files, without its sign. */
export function variablePlaces(
  name: string,
  sheet: string,
  files: Iterable<string>,
  { sheets }: Workspace,
) {
  const family = familyOf(syntaxOf(sheet))
  const word = escapeRegExp(name)
  const signed = {
    // To Sass, `-` and `_` are the same.
    sass: `(?<=\\$)${word.replace(/[-_]/g, '[-_]')}`,
    less: `(?<=@\\{?)${word}`,
  }[family]
  const pattern = new RegExp(
    `${signed ?? `(?<![\\w.#-])${word}`}(?![\\w\\x80-\\uffff-])(?=(\\s*:)?)`,
    'g',
  )
  return [...files].flatMap((file) =>
    sheets
      .stylesOf(file)
      .filter(({ syntax }) => familyOf(syntax) === family)
      .flatMap(({ code }) => [...code.matchAll(pattern)])
      .map(({ index, 1: colon }) => ({
        file,
        start: index,
        end: index + name.length,
        isSet: Boolean(colon),
      })),
  )
}

const LESS_AT_RULE =
  /^(?:media|import|supports|container|layer|page|plugin|property|scope|keyframes|font-face)$/
const BY_COMPUTED_NAME = /@@|variable-exists\(|module-variables\(|@forward\b[^;\n]*\bas\s/

export function* variableObstacles(
  name: string,
  sheet: string,
  places: Array<Place & { isSet: boolean }>,
  workspace: Workspace,
): Generator<string> {
  const { sheets } = workspace
  const syntax = syntaxOf(sheet)
  if (syntax === 'stylus') yield 'in Stylus, only a compile tells a variable from any other word.'
  if (syntax === 'less' && LESS_AT_RULE.test(name)) yield 'an at-rule has the same name.'
  const [definition, second] = places.filter(({ isSet }) => isSet)
  if (!definition) return yield "none of the project's sheets sets a variable that is spelled so."
  if (second) {
    const lines = [definition, second].map(({ file, start }) => workspace.lineOf(file, start))
    yield `both ${lines.join(' and ')} set that name, and only a compile tells which one each use means.`
  }
  const users = [
    ...places.map(({ file }) => file),
    ...sheets.loadsOf(definition.file).map(({ from }) => from),
  ]
  const related = new Set([...new Set(users)].flatMap((file) => [...sheets.loadedBy(file)]))
  for (const { file, start } of variablePlaces(name, sheet, related, workspace)) {
    if (packageOf(file)) yield `the package ${packageOf(file)} has a variable of that name.`
    if (!isSheet(file)) yield `a component's styles use it, at ${workspace.lineOf(file, start)}.`
  }
  for (const file of [...related].filter((each) => !packageOf(each))) {
    for (const link of sheets.linksOf(file)) {
      if (link.specifier.includes('//') || sheets.targetsOf(link, file).length > 0) continue
      yield `"${link.specifier}" at ${workspace.lineOf(file, link.start)} may read it, and only Vite can find that sheet.`
    }
    for (const { code } of sheets.stylesOf(file)) {
      const offset = code.search(BY_COMPUTED_NAME)
      if (offset >= 0) yield `${workspace.lineOf(file, offset)} may reach it by a computed name.`
    }
  }
  // `additionalData`, `modifyVars` and `globalVars`.
  for (const file of workspace.sources.filter((each) => /\.config\.\w+$/.test(each))) {
    const text = workspace.textOf(file)
    const [offset] = text.includes('preprocessorOptions') ? offsetsOf(name, text) : []
    if (offset !== undefined)
      yield `${workspace.lineOf(file, offset)} may hand it to the preprocessor.`
  }
}
