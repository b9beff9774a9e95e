import { loosely } from '../../core/shape/loose-key.js'
import { CSS_MODULE_ID } from '../../core/request/languages.js'
import { packageOf } from '../../types/places/source-tree.js'
import { canBe, isComputed, isOpenEnded } from '../../types/written/mention.js'
import { escapeRegExp, offsetsOf } from '../../types/written/sheet-text.js'
import { isSamePath } from './sheet-keys.js'
import type { SheetKeys } from './sheet-keys.js'
import type { DeclaredKey } from './declared-keys.js'
import type { Workspace } from './workspace.js'

// Each function gives the reasons why a new name at each place would not be the whole of a rename.

interface Subject {
  keys: SheetKeys
  /** The key's path as the sheet spells it, and its last step. */
  path: string[]
  name: string
  declared: DeclaredKey
  workspace: Workspace
}

function* inItsMentions({ keys, path, name, workspace }: Subject): Generator<string> {
  for (const { file, start, base, global, role, isInMixin } of keys.mentionsOf(path)) {
    const line = workspace.lineOf(file, start)
    if (packageOf(file)) yield `the package ${packageOf(file)} names it.`
    if (base) yield `${line} builds it from "${base}". Write it out in full there first.`
    if (global) yield `${line} is both inside and outside :global.`
    if (
      isInMixin &&
      keys.parts.some(({ names }) => names.callers.some(({ isGlobal }) => isGlobal))
    ) {
      yield `the mixin at ${line} may be called inside :global.`
    }
    const isTaken = (link: { names?: Array<{ start: number }> }) =>
      link.names?.some((word) => word.start === start)
    if (role === 'value' && workspace.sheets.linksOf(file).some(isTaken)) {
      yield `${line} takes it from another sheet. Give it a name of its own there: "${name} as …".`
    }
  }
}

function* inOtherNames({ keys, path, name, declared, workspace }: Subject): Generator<string> {
  const siblings = keys.within(path.slice(0, -1))
  for (const { file, start, end, base, name: other } of siblings) {
    const line = (): string => workspace.lineOf(file, start)
    if (base === name) {
      yield `"${workspace.textOf(file).slice(start, end)}" at ${line()} builds another name from it. Write that one out in full first.`
    }
    if (isComputed(other) && !isOpenEnded(other) && canBe(other, name)) {
      yield `${line()} computes names, and may make this one too.`
    }
  }
  // What a mixin adds to `&` shows only in the compiled keys.
  const callsMixin = keys.parts.some(({ names }) =>
    names.callers.some(({ last }) => last?.name === name),
  )
  const addsToParent = siblings.some(
    ({ name: other, isInMixin }) => isInMixin && /^\0./.test(other),
  )
  for (const other of declared.declaration.keys) {
    const isSibling = isSamePath(other.path.slice(0, -1), declared.path.slice(0, -1))
    const [longer, own] = [loosely(other.name), loosely(name)]
    if (!isSibling || longer === own || !longer.startsWith(own)) continue
    const isWritten =
      keys.pathOf(other) ??
      siblings.some(
        (each) =>
          !isOpenEnded(each.name) &&
          !each.name.startsWith('\0') &&
          canBe(loosely(each.name), longer),
      )
    if (!isWritten || (callsMixin && addsToParent)) {
      yield `a mixin or a loop may build "${other.name}" from it.`
    }
  }
}

function* inValues({ keys, path, name, workspace }: Subject): Generator<string> {
  const roles = new Set(keys.mentionsOf(path).map(({ role }) => role))
  const starts = new Set(keys.placesOf(path).map(({ file, start }) => `${file}:${start}`))
  const computesNames = keys
    .within(path.slice(0, -1))
    .some((other) => isOpenEnded(other.name) && canBe(other.name, name))
  for (const { file, names } of keys.parts) {
    if (names.isBroken) yield `the brackets of ${workspace.nameOf(file)} do not match.`
    // A `@value` can stand for a whole selector.
    const selector = roles.has('value')
      ? new RegExp(`(?<=(?:^|[;{},>+~])\\s*)${escapeRegExp(name)}(?![\\w-])[^;{}]*\\{`, 'm').exec(
          names.code,
        )
      : null
    if (selector) yield `${workspace.lineOf(file, selector.index)} uses it as a selector.`
    const lookUp = { less: '$', stylus: '@' }[names.syntax as string]
    for (const { text, start, of } of names.values) {
      for (const offset of offsetsOf(name, text)) {
        if (starts.has(`${file}:${start + offset}`)) continue
        const [before, sign = ''] = [text.slice(0, offset), text[offset - 1]]
        const isSelector = /(?<![\w$)])\.$|#$/.test(before) && !roles.has('key')
        const isData =
          !/[$@.]/.test(sign) && !/^(?:@(?:include|mixin|function)\s+|[+=]?)$/.test(before)
        const mayBeName =
          of === undefined
            ? isSelector ||
              (isData &&
                (computesNames ||
                  roles.has('keyframes') ||
                  roles.has('value') ||
                  text.startsWith('@apply')))
            : of.startsWith('--') && roles.has('keyframes')
        if (mayBeName || (sign === lookUp && roles.has('key'))) {
          yield `${workspace.lineOf(file, start + offset)} has it in a value, which may become this name.`
        }
      }
    }
  }
}

function* inOtherSheets({ keys, path, name, declared, workspace }: Subject): Generator<string> {
  const { sheets } = workspace
  const own = new Set(keys.parts.map(({ file }) => file))
  for (const { file, start } of keys.takersOf(path)) {
    if (file !== keys.sheet)
      yield `another sheet depends on it, at ${workspace.lineOf(file, start)}.`
  }
  for (const file of new Set(keys.placesOf(path).map((place) => place.file))) {
    for (const { from, start, isPlain } of sheets.loadsOf(file)) {
      if (!isPlain && own.has(from))
        yield `${workspace.lineOf(from, start)} loads it in a way that may make it global.`
      if (!own.has(from))
        yield `another sheet loads ${workspace.nameOf(file)}, at ${workspace.lineOf(from, start)}.`
    }
  }
  const { origin } = declared
  if (origin && !own.has(origin.file))
    yield `it comes from ${workspace.nameOf(origin.file)}, by an import that only Vite can follow.`
  const unknown = [...own].flatMap((file) =>
    sheets
      .linksOf(file)
      .filter(
        (link) =>
          !link.names &&
          !link.specifier.includes('//') &&
          sheets.targetsOf(link, file).length === 0,
      ),
  )
  const namesIt = (file: string): boolean =>
    sheets.stylesOf(file).some(({ mentions }) => mentions.some((mention) => mention.name === name))
  const partial =
    unknown[0] &&
    sheets.files.find((file) => !own.has(file) && !CSS_MODULE_ID.test(file) && namesIt(file))
  if (partial)
    yield `${workspace.nameOf(partial)} names it too, and "${unknown[0]?.specifier}" may lead there.`
}

export function* sheetObstacles(subject: Subject): Generator<string> {
  for (const find of [inItsMentions, inOtherNames, inValues, inOtherSheets]) yield* find(subject)
}
