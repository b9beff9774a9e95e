import type ts from 'typescript'
import { withoutQuery } from '../../core/request/parse-request.js'
import { likelySheets } from '../../types/written/likely-sheets.js'
import { scriptTextOf } from '../../types/written/script-text.js'
import { importsIn } from '../../types/written/script-uses.js'
import { MAY_NAME_SHEET, otherSheetPaths } from '../../types/written/sheet-paths.js'
import { offsetsOf } from '../../types/written/sheet-text.js'
import { isGenerated } from './declared-keys.js'
import type { Target } from './targets.js'
import { untypedReads } from './untyped-reads.js'
import type { TypeScript, Workspace } from './workspace.js'

interface Subject {
  ts: TypeScript
  service: ts.LanguageService
  program: ts.Program
  workspace: Workspace
  target: Target
  /** What the rename changes in scripts. */
  renamed: readonly ts.DocumentSpan[]
}

/** How each source draws on any of these sheets. One that only names a sheet has no `uses`. */
function importsOf(sheets: Set<string>, workspace: Workspace) {
  return workspace.sources.flatMap((file) => {
    if (!MAY_NAME_SHEET.test(workspace.textOf(file))) return []
    const leadsTo = (specifier: string): string | undefined =>
      likelySheets(withoutQuery(specifier), file, workspace.sheets.files).find((sheet) =>
        sheets.has(sheet),
      )
    const script = scriptTextOf(workspace.textOf(file), file)
    const imports = importsIn(
      script,
      (specifier) => MAY_NAME_SHEET.test(specifier) && leadsTo(specifier) !== undefined,
    )
    const others = otherSheetPaths(script, imports).filter(({ specifier }) => leadsTo(specifier))
    return [...imports.map((found) => ({ uses: [], ...found })), ...others].map((found) => ({
      ...found,
      file,
      sheet: leadsTo(found.specifier),
    }))
  })
}

/** The first place in some files that has a key as a word, and that the rename leaves as it is. */
function strayWord(files: string[], { target, renamed, workspace }: Subject): string | undefined {
  const changed = new Set(renamed.map(({ fileName, textSpan }) => `${fileName}:${textSpan.start}`))
  const names = [...new Set(target.keys.map(({ name }) => name))]
  for (const file of files.filter((each) =>
    names.some((name) => workspace.textOf(each).includes(name)),
  )) {
    const script = scriptTextOf(workspace.textOf(file), file)
    const { text } = script
    // A member of an imported sheet is known to be that sheet's own.
    const known = importsIn(script, (specifier) => MAY_NAME_SHEET.test(specifier)).flatMap(
      ({ uses = [] }) => uses,
    )
    const isStray = (offset: number): boolean =>
      text[offset - 1] !== '/' &&
      !changed.has(`${file}:${offset}`) &&
      !known.some(({ start, end }) => start <= offset && offset < end)
    const offset = names.flatMap((name) => offsetsOf(name, text)).find(isStray)
    if (offset !== undefined) return workspace.lineOf(file, offset)
  }
  return undefined
}

/** The files that TypeScript can follow an object with the key into, through re-exports too. */
function filesThatHold({ service, target }: Subject): string[] {
  return target.keys.flatMap(({ declaration: { source, defaultAt, keys }, path }) => {
    const groups = keys.filter((key) => key.path.length < path.length && key.path[0] === path[0])
    return [defaultAt ?? 0, ...groups.map(({ start }) => start)].flatMap((start) =>
      (service.getReferencesAtPosition(source.fileName, start) ?? []).map(
        ({ fileName }) => fileName,
      ),
    )
  })
}

/** Why a script could be left with the old name. */
export function* scriptObstacles(subject: Subject): Generator<string> {
  const { ts, program, workspace, target } = subject
  const sheets = new Set(target.keys.flatMap(({ declaration }) => declaration.sheet ?? []))
  const isVariable = target.keys.some(({ declaration }) => declaration.kind === 'variables')
  const partials = isVariable ? [] : target.places.map(({ file }) => file)
  const imports = importsOf(new Set([...sheets, ...partials]), workspace)
  const isOutside = (file: string): boolean => !program.getSourceFile(file)
  /** The first place after which TypeScript no longer knows the object. */
  let lostAt: string | undefined
  let isPassedOn = false

  for (const { file, start, sheet = '', uses } of imports) {
    const line = workspace.lineOf(file, start)
    if (!sheets.has(sheet))
      yield `${line} imports ${workspace.nameOf(sheet)}, which would change too.`
    if (!uses) lostAt ??= line
    for (const use of uses ?? []) {
      const meets = target.keys.filter(({ path }) =>
        path.every((key, index) => key === (use.keys[index] ?? key)),
      )
      const isIndexed = workspace.textOf(file)[use.end] === '['
      isPassedOn ||= !isIndexed && meets.some(({ path }) => use.keys.length < path.length)
      if (meets.length === 0 || !isOutside(file)) continue
      yield `${workspace.lineOf(file, use.start)} may use it, and TypeScript does not see that file in this project.`
    }
  }

  for (const file of new Set([...imports.map((found) => found.file), ...filesThatHold(subject)])) {
    const source = program.getSourceFile(file)
    if (!source || isGenerated(source)) continue
    for (const { how, start } of untypedReads(ts, program.getTypeChecker(), source, target.keys)) {
      // For a Vue file, TypeScript has a generated text with other lines.
      const line = /\.[cm]?[jt]sx?$/.test(file)
        ? workspace.lineOf(file, start, source.text)
        : workspace.nameOf(file)
      if (how === 'computed') yield `${line} computes a key that can be this one.`
      else lostAt ??= line
    }
  }

  const unseen = lostAt ? workspace.sources : isPassedOn ? workspace.sources.filter(isOutside) : []
  const stray = strayWord(unseen, subject)
  if (stray && lostAt)
    yield `${lostAt} passes the keys on without their type, and ${stray} may mean this one.`
  if (stray) yield `${stray} may use it, and TypeScript does not see that file in this project.`
}
