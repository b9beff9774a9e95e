import { isSheet } from '../../core/request/languages.js'
import { loosely } from '../../core/shape/loose-key.js'
import { offsetsOf, syntaxOf } from '../../types/written/sheet-text.js'
import type { DeclaredKey, DeclaredKeys } from './declared-keys.js'
import { isSamePath, SheetKeys } from './sheet-keys.js'
import { sheetObstacles } from './sheet-obstacles.js'
import { variableObstacles, variablePlaces } from './variables.js'
import type { Place, Workspace } from './workspace.js'

/** What a key stands for in the sheets. */
export interface Target {
  /** Where sheets name it. */
  places: Place[]
  /** Each declaration of it: as a member and as a named export, for each way to import it. */
  keys: DeclaredKey[]
  /** Why it cannot be renamed, if it cannot. */
  obstacles(): Iterable<string>
}

const CUSTOMS = /^(?:customProperties|scopedProperties|customMedia|customSelectors)$/
const GLOBAL =
  'it is global, so packages, markup and scripts may use it as well. Replace it across the project.'
const BY_KIND: Record<string, string> = {
  tokens: GLOBAL,
  theme: "Tailwind's utilities have it in their names. Replace it across the project.",
  native: 'props and class names reach a native style as text. Replace it across the project.',
  variables: 'sheets look the keys of a map up by value, which only a compile can follow.',
}

/** The word at the line that made a key. */
function originOf({ origin }: DeclaredKey, workspace: Workspace): Array<Place & { word: string }> {
  if (!origin) return []
  const text = workspace.textOf(origin.file)
  const lineStart = text
    .split('\n', origin.line - 1)
    .reduce((sum, line) => sum + line.length + 1, 0)
  const from = Math.min(lineStart + origin.column - 1, text.length)
  const [whole = '', word = ''] =
    /^(?:@custom-\w+\s+|@property\s+)?["'$@.#:]?(&?[\w-]+)/.exec(text.slice(from)) ?? []
  const end = from + whole.length
  return [{ file: origin.file, start: end - word.length, end, word }]
}

/** A key that is never renamed. A custom property is looked for in every sheet. */
function fixedTarget(
  key: DeclaredKey,
  reason: string,
  all: DeclaredKeys,
  workspace: Workspace,
): Target {
  const { sheets } = workspace
  const origins = originOf(key, workspace)
  const custom = origins.find(
    ({ word }) => word.startsWith('--') && loosely(word).endsWith(loosely(key.name)),
  )
  const everywhere = (word: string): Place[] =>
    sheets.files.flatMap((file) =>
      sheets
        .stylesOf(file)
        .flatMap(({ code }) => offsetsOf(word, code))
        .map((start) => ({ file, start, end: start + word.length })),
    )
  const alike = all
    .of(key.declaration.sheet ?? '')
    .filter(({ kind }) => kind === key.declaration.kind)
  return {
    places: custom ? everywhere(custom.word) : origins,
    keys: alike.flatMap(({ keys }) => keys.filter(({ path }) => isSamePath(path, key.path))),
    obstacles: () => [reason],
  }
}

function variableTarget(
  key: DeclaredKey,
  sheet: string,
  all: DeclaredKeys,
  workspace: Workspace,
): Target {
  const written = originOf(key, workspace).find(({ word }) => loosely(word) === loosely(key.name))
  const name = written?.word ?? key.name
  const places = variablePlaces(name, sheet, workspace.sheets.files, workspace)
  const languageOf = (file = ''): string => syntaxOf(file).replace('scss', 'sass')
  // Other sheets export it too, if they forward it or `additionalData` brings it in.
  const keys = all
    .all()
    .filter((other) => other.kind === 'variables' && languageOf(other.sheet) === languageOf(sheet))
    .flatMap((other) => other.keys.filter(({ path }) => isSamePath(path, key.path)))
  function* obstacles(): Generator<string> {
    if (name.replaceAll('_', '-') !== key.name.replaceAll('_', '-')) yield respelled(name)
    yield* variableObstacles(name, sheet, places, workspace)
  }
  return { places, keys, obstacles }
}

const respelled = (name: string): string =>
  `the sheet spells it "${name}", and a function in the Vite config would respell the new name too.`

/** Vite's own values of `localsConvention` leave a new name in camel case as it is. */
function keepsNewName(key: DeclaredKey, name: string, sheetKeys: SheetKeys): boolean {
  const { declaration, path } = key
  const isMerged = declaration.keys.some(
    (other) => other.path.length === 2 && sheetKeys.holdsData(declaration, other.path[0]),
  )
  const isOfClassMap = path.length === 1 && (declaration.kind === undefined || isMerged)
  return key.name === name || (isOfClassMap && (key.name[0] === name[0] || /^[a-z]/.test(key.name)))
}

/** A class or another local name of a CSS Module, or a key of a block. */
function writtenTarget(
  key: DeclaredKey,
  sheet: string,
  all: DeclaredKeys,
  workspace: Workspace,
): Target {
  const sheetKeys = new SheetKeys(sheet, workspace.sheets)
  const path = sheetKeys.pathOf(key)
  if (!path || sheetKeys.mentionsOf(path).every(({ role }) => role === 'reference')) {
    const broken = sheetKeys.parts.find(({ names }) => names.isBroken)
    const reason = broken
      ? `the brackets of ${workspace.nameOf(broken.file)} do not match.`
      : `${workspace.nameOf(sheet)} does not spell it out. A loop, a mixin, a plugin or an option makes it, or the types are out of date.`
    const isCustom =
      key.name.startsWith('--') || (key.path.length > 1 && CUSTOMS.test(key.path[0] ?? ''))
    return fixedTarget(key, isCustom ? GLOBAL : reason, all, workspace)
  }
  const name = path.at(-1) ?? ''
  const declarations = all.of(sheet)
  const keys = declarations
    .filter(({ kind }) => !kind)
    .flatMap((declaration) =>
      declaration.keys.filter((other) => loosely(other.name) === loosely(name)),
    )
    .filter((other) => {
      // The class map of a CSS Module has the values of a block's groups at its top level.
      const isFlattened = other.declaration.kind === undefined && other.path.length === 1
      return isSamePath(sheetKeys.pathOf(other) ?? (isFlattened ? path : []), path)
    })
  function* obstacles(): Generator<string> {
    if (!isSheet(sheet)) yield "tsserver cannot edit a component's styles. Rename it there by hand."
    yield* sheetObstacles({ keys: sheetKeys, path: path ?? [], name, declared: key, workspace })
    if (!keys.every((other) => keepsNewName(other, name, sheetKeys))) yield respelled(name)
    const isClass = sheetKeys.mentionsOf(path ?? []).some(({ role }) => role === 'class')
    if (isClass && declarations.some(({ kind }) => kind === 'native')) yield BY_KIND.native ?? ''
  }
  return { places: [...sheetKeys.placesOf(path), ...sheetKeys.takersOf(path)], keys, obstacles }
}

export function targetOf(key: DeclaredKey, all: DeclaredKeys, workspace: Workspace): Target {
  const { sheet, kind } = key.declaration
  if (!sheet) {
    const reason = `${workspace.nameOf(key.declaration.source.fileName)} has no map to its sheet. Run "style-exports types".`
    return fixedTarget(key, reason, all, workspace)
  }
  if (!kind) return writtenTarget(key, sheet, all, workspace)
  if (kind === 'variables' && key.path.length === 1)
    return variableTarget(key, sheet, all, workspace)
  return fixedTarget(key, BY_KIND[kind] ?? GLOBAL, all, workspace)
}
