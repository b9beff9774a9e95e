import type { Node } from 'postcss'
import { lazy } from '../../core/data/lazy.js'
import { ensure } from '../../core/data/plain-data.js'
import type { PlainData } from '../../core/data/plain-data.js'
import { readText } from '../../core/problems/encoding.js'
import type { Position } from '../../core/problems/sheet-error.js'
import { CSS_MODULE_ID, isComponent } from '../../core/request/languages.js'
import { originsOf } from '../../core/shape/origins.js'
import type { ImportedSheet, MappedSheet, SheetReading } from '../sheet-reader.js'
import { DocComments } from './doc-comments.js'
import { importedFiles } from './imported-files.js'
import { LocalPlaces } from './local-places.js'
import { ruleText } from './local-names.js'
import { keyIn, variableDefinitions, variableKey } from './variable-definitions.js'
import type { Definition } from './variable-definitions.js'
import { outerRule, WrittenNodes } from './nodes-in-source.js'
import { packageOf, positionIn } from './source-tree.js'
import type { Place } from './source-tree.js'

const ruleAround = (node: Node): Node | undefined => (node.type === 'rule' ? node : node.parent)

/** How many groups within this one the same rule makes: `:export a b { … }` makes one within `a`. */
function groupsWithin(group: unknown, rule: Node): number {
  const [key] = [...(originsOf(group) ?? [])].find(([, origin]) => origin === rule) ?? []
  return key === undefined ? 0 : 1 + groupsWithin((group as PlainData)[key], rule)
}

/**
 * Where the user wrote each key of one reading of a sheet. What the sheet spells out is found in
 * its text. Only for a key from a partial, a mixin or a loop is it compiled with a source map.
 */
export class SheetPlaces {
  readonly #sheet: ImportedSheet
  readonly #reading: SheetReading
  readonly #places = new Map<string, Promise<Place | undefined>>()
  readonly #written = new WrittenNodes()
  readonly #comments = new DocComments()
  readonly #locals: LocalPlaces
  readonly #imported = lazy(() => {
    const { file } = this.#sheet
    // The reading of a component knows the files behind its `<style src>`.
    return importedFiles(this.#sheet, [file, ...(isComponent(file) ? this.#reading.files : [])])
  })
  readonly #mapped = lazy(async (): Promise<MappedSheet> => {
    if (!this.#sheet.avoidsCompile || (await this.mayHaveDocs())) return this.#sheet.compileMapped()
    const files = (await this.#imported()).files.filter((file) => !packageOf(file))
    return { roots: [], files, locate: () => undefined }
  })
  #variables: Map<string, Definition> | undefined

  constructor(sheet: ImportedSheet, reading: SheetReading) {
    this.#sheet = sheet
    this.#reading = reading
    this.#locals = new LocalPlaces(sheet, this.#written, this.#mapped)
  }

  /** The line of the key at this path, else of the nearest key around it, else the top of the sheet. */
  async of(keys: string[]): Promise<Position> {
    if (keys.length === 0) return { file: this.#sheet.file }
    const { position } = (await this.#placeOf(keys)) ?? {}
    return position ? this.#inOwnFiles(position) : this.of(keys.slice(0, -1))
  }

  /** Whether the default export or a named one starts with this key. */
  has([key = '']: string[]): boolean {
    const { data, extras } = this.#reading.module
    return Object.hasOwn(data, key) || Object.hasOwn(extras, key)
  }

  /** The text of the rule that makes a key of a CSS Module. */
  async ruleOf(key: string): Promise<string | undefined> {
    const found = await this.#locals.of(key)
    return found && ruleText(found.name)
  }

  /** The doc comment of the key at this path. */
  async docOf(keys: string[]): Promise<string | undefined> {
    const { statements = [] } = (await this.#placeOf(keys)) ?? {}
    return statements.map((start) => this.#comments.above(start)).find(Boolean)
  }

  /** Tells, with no compile, and alike in dev and in a build, whether to look for doc comments. */
  async mayHaveDocs(): Promise<boolean> {
    // The lines of these are found with no compile, or are needed anyway for their rules.
    if (this.#sheet.kind === 'variables' || this.#sheet.kind === undefined) return true
    const { files, isComplete } = await this.#imported()
    return !isComplete || files.some((file) => this.#comments.hasAnyForCss(file))
  }

  #placeOf(keys: string[]): Promise<Place | undefined> {
    return ensure(this.#places, JSON.stringify(keys), () => this.#find(keys))
  }

  async #find(keys: string[]): Promise<Place | undefined> {
    const { data, extras } = this.#reading.module
    let value: unknown = Object.hasOwn(data, keys[0] ?? '') ? data : extras
    let owner: unknown
    const origins = keys.map((key) => {
      ;[owner, value] = [value, (value as PlainData | undefined)?.[key]]
      return originsOf(owner)?.get(key)
    })
    const origin = origins.at(-1)
    if (typeof origin === 'string') return this.#variable(origins as string[])
    const [[firstKey, first] = []] = originsOf(value) ?? []
    const isNative = owner === data && this.#sheet.kind === 'native'
    // Native styles keep no origins for their own keys, so a block's group goes by the rule around its first.
    const around = isNative && typeof first === 'object' ? ruleAround(first) : undefined
    const node = origin ?? around
    if (node) return this.#node(node, node.type === 'rule' ? groupsWithin(value, node) : 0)
    // A group that no line makes, such as `customProperties`, goes by its first key.
    if (firstKey !== undefined) {
      return { position: (await this.#placeOf([...keys, firstKey]))?.position, statements: [] }
    }
    const isOfModule = typeof value === 'string' && CSS_MODULE_ID.test(this.#sheet.file)
    return isNative || (owner === data && isOfModule) ? this.#locals.of(keys.join()) : undefined
  }

  #variable([name = '', ...keys]: string[]): Place {
    this.#variables ??= variableDefinitions(this.#sheet.file, [...this.#reading.files])
    const winner = this.#variables.get(variableKey(name))
    const found = [winner, ...(winner?.overridden ?? [])].map((start) =>
      keys.reduce((definition, key) => definition && keyIn(definition, key), start),
    )
    return { position: found[0], statements: found.filter((start) => start !== undefined) }
  }

  async #node(node: Node, levelsUp: number): Promise<Place> {
    const found = this.#written.spelledOut(node, this.#sheet.file) ?? (await this.#compiled(node))
    const inner = found && this.#written.nodeAt(found)
    const own = inner && outerRule(inner, levelsUp)
    const position = own ? positionIn(found.file, own) : found
    const statements = position && (own || levelsUp === 0) ? [position] : []
    // A theme that sets a custom property again does not repeat what it is for.
    const { prop = '' } = node as { prop?: string }
    for (const file of prop.startsWith('--') ? (await this.#imported()).files : []) {
      if (this.#comments.hasAnyForCss(file)) statements.push(...this.#written.onRoot(prop, file))
    }
    return { position, statements }
  }

  async #compiled(node: Node): Promise<Position | undefined> {
    const { locate, files } = await this.#mapped()
    const mapped = this.#written.located(node, locate)
    // The file's own text is more exact: with Sass's legacy API, a map can be off by a line.
    if (mapped) return this.#written.spelledOut(node, mapped.file) ?? mapped
    const all = new Set([...files, ...this.#reading.files, this.#sheet.file])
    return this.#written.likely(node, [...all])
  }

  /** For a line in a package, the line of the sheet that imports that package. */
  #inOwnFiles(position: Position): Position {
    const { file } = this.#sheet
    const name = packageOf(position.file)
    if (name === undefined || packageOf(file)) return position
    const imports = (line: string): boolean => /^\s*@/.test(line) && line.includes(name)
    return { file, line: Math.max((readText(file) ?? '').split('\n').findIndex(imports), 0) + 1 }
  }
}
