import type { Node, Root } from 'postcss'
import { lazy } from '../../core/data/lazy.js'
import { ensure } from '../../core/data/plain-data.js'
import type { PlainData } from '../../core/data/plain-data.js'
import { readText } from '../../core/problems/encoding.js'
import type { Position } from '../../core/problems/sheet-error.js'
import { CSS_MODULE_ID } from '../../core/request/languages.js'
import { loosely } from '../../core/shape/loose-key.js'
import { originsOf } from '../../core/shape/origins.js'
import type { ImportedSheet, SheetReading } from '../sheet-reader.js'
import { localNamesIn, ruleText } from './local-names.js'
import type { LocalName } from './local-names.js'
import { keyIn, variableDefinitions, variableKey } from './variable-definitions.js'
import type { Definition } from './variable-definitions.js'
import { WrittenNodes } from './written-nodes.js'
import { packageOf, positionIn } from './written-sheet.js'

/**
 * Where the user wrote each key of one reading of a sheet. What the sheet spells out is found in
 * its text. Only for a key from a partial, a mixin or a loop is it compiled with a source map.
 */
export class SheetPlaces {
  readonly #sheet: ImportedSheet
  readonly #reading: SheetReading
  readonly #places = new Map<string, Promise<Position>>()
  readonly #written = new WrittenNodes()
  readonly #names = new Map<Root, Map<string, LocalName>>()
  readonly #mapped = lazy(() => this.#sheet.compileMapped())
  #variables: Map<string, Definition> | undefined

  constructor(sheet: ImportedSheet, reading: SheetReading) {
    this.#sheet = sheet
    this.#reading = reading
  }

  /** The line of the key at this path, else of the nearest key around it, else the top of the sheet. */
  of(keys: string[]): Promise<Position> {
    return ensure(this.#places, JSON.stringify(keys), async () => {
      if (keys.length === 0) return { file: this.#sheet.file }
      const found = await this.#find(keys)
      return found ? this.#inOwnFiles(found) : this.of(keys.slice(0, -1))
    })
  }

  /** Whether the default export or a named one starts with this key. */
  has([key = '']: string[]): boolean {
    const { data, extras } = this.#reading.module
    return Object.hasOwn(data, key) || Object.hasOwn(extras, key)
  }

  /** The text of the rule that makes a key of a CSS Module. */
  async ruleOf(key: string): Promise<string | undefined> {
    const found = await this.#localName(key)
    return found && ruleText(found.name)
  }

  async #find(keys: string[]): Promise<Position | undefined> {
    const { data, extras } = this.#reading.module
    let value: unknown = Object.hasOwn(data, keys[0] ?? '') ? data : extras
    let owner: unknown
    const origins = keys.map((key) => {
      ;[owner, value] = [value, (value as PlainData | undefined)?.[key]]
      return originsOf(owner)?.get(key)
    })
    // A group that no line makes, such as `customProperties`, goes by its first key.
    const [firstKey] = originsOf(value)?.keys() ?? []
    const origin = origins.at(-1)
    if (typeof origin === 'string') return this.#variable(origins as string[])
    if (origin) return this.#node(origin)
    if (firstKey !== undefined) return this.#find([...keys, firstKey])
    const isOfModule = typeof value === 'string' && CSS_MODULE_ID.test(this.#sheet.file)
    const isLocal = owner === data && (isOfModule || this.#sheet.kind === 'native')
    return isLocal ? (await this.#localName(keys.join()))?.position : undefined
  }

  #variable([name = '', ...keys]: string[]): Position | undefined {
    this.#variables ??= variableDefinitions(this.#sheet.file, [...this.#reading.files])
    const start = this.#variables.get(variableKey(name))
    return keys.reduce((definition, key) => definition && keyIn(definition, key), start)
  }

  async #node(node: Node): Promise<Position | undefined> {
    const { file } = this.#sheet
    const spelled = this.#written.spelledOut(node, file)
    if (spelled) return spelled
    const { locate, files } = await this.#mapped()
    return (
      locate(node) ??
      this.#written.likely(node, [...new Set([...files, ...this.#reading.files, file])])
    )
  }

  async #localName(key: string): Promise<{ name: LocalName; position?: Position } | undefined> {
    const written = this.#written.treeOf(this.#sheet.file)
    const spelled = written && this.#nameIn(written, key)
    // A name that the sheet only mentions may have its own rule in a partial.
    if (spelled && spelled.rank < 4) {
      return { name: spelled, position: positionIn(this.#sheet.file, spelled.node, spelled.word) }
    }
    const mapped = await this.#mapped()
    const name = mapped.roots.map((root) => this.#nameIn(root, key)).find(Boolean)
    if (name) return { name, position: mapped.locate(name.node) }
    return spelled && { name: spelled, position: positionIn(this.#sheet.file, spelled.node) }
  }

  #nameIn(root: Root, key: string): LocalName | undefined {
    const names = ensure(this.#names, root, () => {
      const written = localNamesIn(root)
      const { renameLocal = loosely } = this.#sheet
      const respelt = [...written].map(([name, found]) => [renameLocal(name), found] as const)
      return new Map([...respelt.reverse(), ...written])
    })
    return names.get(key) ?? names.get(loosely(key))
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
