import path from 'node:path'
import { ensure } from '../../core/data/plain-data.js'
import { unescapeCss } from '../../core/extract/escapes.js'
import { CSS_MODULE_ID } from '../../core/request/languages.js'
import { loosely } from '../../core/shape/loose-key.js'
import { canBe, isComputed } from '../written/mention.js'
import type { Mention } from '../written/mention.js'
import type { WrittenSheets } from '../written/written-sheets.js'
import type { CheckedProject, Finding } from './checked-project.js'
import { isSilenced } from './ignore-comment.js'
import type { SheetImport } from './sheet-imports.js'

/** `unread` where the import gives no such keys at all, as `?export` gives no classes. */
type Verdict = 'used' | 'unused' | 'unread'

const CLASS = /(?<=(?<![\w$)])\.)[\w-]+/g

const pathOf = ({ groups = [], name }: Mention): string[] => [...groups, name]

/** Finds the classes and block keys that a sheet spells out, and that nothing uses. */
export class UnusedNames {
  readonly #project: CheckedProject
  readonly #sheets: WrittenSheets
  readonly #imports: Map<string, SheetImport[]>
  readonly #needed = new Map<string, string[]>()

  constructor(project: CheckedProject, sheets: WrittenSheets, imports: Map<string, SheetImport[]>) {
    this.#project = project
    this.#sheets = sheets
    this.#imports = imports
  }

  in(file: string): Finding[] {
    const owners = this.#ownersOf(file)
    const byName = new Map<string, Mention[]>()
    for (const mention of this.#sheets.stylesOf(file).flatMap(({ mentions }) => mentions)) {
      if (
        !/^(?:class|key)$/.test(mention.role) ||
        mention.global ||
        pathOf(mention).some(isComputed)
      )
        continue
      ensure(byName, JSON.stringify([mention.role, ...pathOf(mention)]), () => []).push(mention)
    }
    const text = this.#sheets.textOf(file)
    const isUnused = (mention: Mention): boolean => {
      const verdicts = owners.map((owner) => this.#verdictOf(mention, owner))
      return verdicts.includes('unused') && !verdicts.includes('used')
    }
    return [...byName.values()].flatMap((mentions) => {
      const first = mentions.find(({ isInMixin }) => !isInMixin)
      if (!first || !isUnused(first)) return []
      // A group that is unused is one finding, whatever it holds.
      const { groups = [] } = first
      if (
        groups.length > 0 &&
        isUnused({ ...first, groups: groups.slice(0, -1), name: groups.at(-1) ?? '' })
      )
        return []
      if (mentions.some(({ start }) => isSilenced(text, start))) return []
      const isAfterDot = first.role === 'class' && !first.base
      const message = `Nothing uses the ${first.role} "${pathOf(first).join('.')}".`
      return { file, offset: first.start - Number(isAfterDot), message }
    })
  }

  /** The sheets whose keys a file's names become. None, if that is in doubt. */
  #ownersOf(file: string): string[] {
    const loads = this.#sheets.loadsOf(file)
    const stem = path.posix.parse(file).name.replace(/^_/, '')
    const isPreloaded = loads.length > 0 && this.#project.additionalData.includes(stem)
    if (isPreloaded || loads.some(({ isPlain }) => !isPlain)) return []
    return [...new Set([file, ...loads.map(({ from }) => from)])]
  }

  #verdictOf(mention: Mention, owner: string): Verdict {
    const imports = this.#imports.get(owner) ?? []
    const isClass = mention.role === 'class'
    const isPartial =
      imports.length === 0 && this.#sheets.edgesTo(owner).some(({ names }) => !names)
    if (isPartial && !this.#isNeeded(mention, owner)) return 'unread'
    const isOfModule =
      CSS_MODULE_ID.test(owner) ||
      this.#sheets
        .stylesOf(owner)
        .some(({ moduleName, mentions }) => moduleName && mentions.includes(mention))
    // Any other class is global, so any markup may have it.
    if (isClass && !(isOfModule && this.#project.isScoped(owner))) return 'used'
    if (this.#isNeeded(mention, owner)) return 'used'
    if (!isClass && this.#project.options.extractors.length > 0) return 'used'
    const verdicts = imports.map((found) => this.#verdictOfImport(mention, owner, found))
    return verdicts.includes('used') ? 'used' : verdicts.includes('unused') ? 'unused' : 'unread'
  }

  /** Whether sheets need a name: by `composes`, `@value`, `@extend`, or as a mixin of Less. */
  #isNeeded({ name, groups = [] }: Mention, owner: string): boolean {
    const sheets = this.#sheets
    const needed = ensure(this.#needed, owner, () => [
      ...sheets
        .edgesTo(owner)
        .flatMap(({ names = [] }) => names.map(({ text }) => unescapeCss(text))),
      ...sheets.partsOf(owner).flatMap(({ names: { mentions, values } }) => [
        ...mentions.filter((each) => each.role === 'reference').map((each) => each.name),
        // A selector that is handed to a mixin may be extended there. Tailwind can apply a class.
        ...values.flatMap(({ text, of }) =>
          of ? [] : (text.match(text.startsWith('@apply') ? /[\w-]+/g : CLASS) ?? []),
        ),
      ]),
    ])
    return groups.length === 0 && needed.some((each) => canBe(each, name))
  }

  #verdictOfImport(mention: Mention, owner: string, found: SheetImport): Verdict {
    const { cssModule, propertyNameTransformer } = this.#project.options
    const isMerged =
      cssModule.enableExportMerge && (cssModule.isGlobalCSSModule || CSS_MODULE_ID.test(owner))
    const hasClassMap = found.kind === undefined || isMerged || found.kind === 'native'
    if (found.readsNoKeys || (mention.role === 'class' && !hasClassMap)) return 'unread'
    // `localsConvention` and the name helpers change only case and separators.
    const isKey = (key: string | undefined, name: string): boolean =>
      key === undefined ||
      loosely(key) === loosely(name) ||
      key === found.renameLocal?.(name) ||
      (mention.role === 'key' && key === propertyNameTransformer?.(name))
    // A class map has the values of a block's groups at its top level.
    const flattened = hasClassMap ? this.#leavesOf(mention, owner) : []
    const isUsed = found.paths.some((keys) => {
      const inData =
        isMerged && mention.role === 'key' && keys[0] === cssModule.sharedDataExportName
      const isOnPath = pathOf(mention).every((name, index) =>
        isKey(keys[index + Number(inData)], name),
      )
      return isOnPath || flattened.some((name) => isKey(keys[0], name))
    })
    return isUsed ? 'used' : 'unused'
  }

  /** The names of a key and of all the keys below it. */
  #leavesOf(mention: Mention, owner: string): string[] {
    if (mention.role !== 'key') return []
    const own = pathOf(mention)
    return this.#sheets
      .partsOf(owner)
      .flatMap(({ names }) => names.mentions)
      .filter(
        (other) =>
          other.role === 'key' && own.every((name, index) => pathOf(other)[index] === name),
      )
      .map(({ name }) => name)
  }
}
