import { CSS_MODULE_ID } from '../../core/request/languages.js'
import { loosely } from '../../core/shape/loose-key.js'
import type { Mention } from '../../types/written/mention.js'
import { offsetsOf } from '../../types/written/sheet-text.js'
import type { SheetPart, WrittenSheets } from '../../types/written/written-sheets.js'
import type { Declaration, DeclaredKey } from './declared-keys.js'
import type { Place } from './workspace.js'

type FoundMention = Mention & { file: string }

export const isSamePath = (first: string[], second: string[]): boolean =>
  first.length === second.length && first.every((key, index) => key === second[index])

const ANIMATION = /^(?:-\w+-)?animation(?:-name)?$/

/** A sheet with its partials, and where they write the keys of its class map and its blocks. */
export class SheetKeys {
  readonly sheet: string
  readonly parts: SheetPart[]
  /** Those that make or need a key. Outside a CSS Module, a class is none. */
  readonly mentions: FoundMention[]
  readonly #sheets: WrittenSheets

  constructor(sheet: string, sheets: WrittenSheets) {
    this.sheet = sheet
    this.#sheets = sheets
    this.parts = sheets.partsOf(sheet)
    this.mentions = this.parts
      .flatMap(({ file, names }) => names.mentions.map((mention) => ({ ...mention, file })))
      .filter(
        ({ role, global }) => global !== 'all' && (role === 'key' || CSS_MODULE_ID.test(sheet)),
      )
  }

  /** The mentions of the keys of one group, or with `[]` of the top level. */
  within(groups: string[]): FoundMention[] {
    return this.mentions.filter((mention) => isSamePath(mention.groups ?? [], groups))
  }

  /** The path of a key as the sheet spells it, if it does. */
  pathOf({ declaration, path }: DeclaredKey): string[] | undefined {
    const written: string[] = []
    for (const key of path.slice(Number(path.length > 1 && this.holdsData(declaration, path[0])))) {
      const names = new Set(this.within(written).map(({ name }) => name))
      const [name, other] = names.has(key)
        ? [key]
        : [...names].filter((each) => loosely(each) === loosely(key))
      if (name === undefined || other !== undefined) return undefined
      written.push(name)
    }
    return written
  }

  /** Whether a key is the `sharedData` of a merged module. An option can give that any name. */
  holdsData({ keys }: Declaration, key: string | undefined): boolean {
    const top = this.within([])
    const data = top.filter(({ role }) => role === 'key' || role === 'value')
    const isInside = ({ name }: Mention): boolean =>
      keys.some(({ path }) => path[0] === key && loosely(path[1] ?? '') === loosely(name))
    const ofBlocks = data.filter(({ role }) => role === 'key')
    const isWritten = top.some(({ name }) => loosely(name) === loosely(key ?? ''))
    return !isWritten && data.length > 0 && (ofBlocks.length > 0 ? ofBlocks : data).every(isInside)
  }

  mentionsOf(path: string[]): FoundMention[] {
    return this.within(path.slice(0, -1)).filter(({ name }) => name === path.at(-1))
  }

  /** Its mentions, and the values that use a `@keyframes` or a `@value` of that name. */
  placesOf(path: string[]): Place[] {
    const mentions = this.mentionsOf(path)
    const roles = new Set(mentions.map(({ role }) => role))
    const name = path.at(-1) ?? ''
    const inValues = this.parts.flatMap(({ file, names }) =>
      names.values
        .filter(
          ({ of = '@import' }) =>
            (roles.has('value') && !/^@(?:import|use|forward|require)/.test(of)) ||
            (roles.has('keyframes') && ANIMATION.test(of)),
        )
        .flatMap(({ text, start }) =>
          offsetsOf(name, text)
            .filter(
              (offset) =>
                !/[$@]/.test(text[offset - 1] ?? '') && !text.slice(0, offset).endsWith('global('),
            )
            .map((offset) => ({ file, start: start + offset, end: start + offset + name.length })),
        ),
    )
    return [...mentions, ...inValues]
  }

  /** Where `composes` and `@value` take a top-level name from this sheet. */
  takersOf([name, deeper]: string[]): Place[] {
    return this.#sheets
      .edgesTo(this.sheet)
      .flatMap(({ from, names = [] }) =>
        names
          .filter(({ text }) => text === name && deeper === undefined)
          .map(({ text, start }) => ({ file: from, start, end: start + text.length })),
      )
  }
}
