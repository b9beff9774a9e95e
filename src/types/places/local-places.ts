import type { ChildNode, Root } from 'postcss'
import { ensure } from '../../core/data/plain-data.js'
import { loosely } from '../../core/shape/loose-key.js'
import type { ImportedSheet, MappedSheet } from '../sheet-reader.js'
import { isOnlyMentioned, localNamesIn } from './local-names.js'
import type { LocalName } from './local-names.js'
import type { WrittenNodes } from './nodes-in-source.js'
import { positionIn } from './source-tree.js'
import type { Place } from './source-tree.js'

interface LocalPlace extends Place {
  name: LocalName
}

/** A selector that makes names which it does not spell out: `.col-#{$n}`, or `&-title`. */
const COMPUTED = /\{|&[\w-]/

const lengthOf = (node: ChildNode): number => (node.type === 'rule' ? node.selector.length : 0)

/** Where the classes of a sheet were written, and the other names that a CSS Module exports. */
export class LocalPlaces {
  readonly #sheet: ImportedSheet
  readonly #written: WrittenNodes
  readonly #mapped: () => Promise<MappedSheet>
  readonly #names = new Map<Root, Map<string, LocalName>>()

  constructor(sheet: ImportedSheet, written: WrittenNodes, mapped: () => Promise<MappedSheet>) {
    this.#sheet = sheet
    this.#written = written
    this.#mapped = mapped
  }

  async of(key: string): Promise<LocalPlace | undefined> {
    const spelled = this.#spelledIn(this.#sheet.file, key)
    // A name that the sheet only mentions may have its own rule in a partial.
    if (spelled && !isOnlyMentioned(spelled.name)) return spelled
    const { roots, files, locate } = await this.#mapped()
    const name = roots.map((root) => this.#nameIn(root, key)).find(Boolean)
    if (!name) return spelled
    // With `@extend`, a class is also in the selectors of other rules, which are longer.
    const [node = name.node] = [name.node, ...name.repeats].sort(
      (a, b) => lengthOf(a) - lengthOf(b),
    )
    const position = this.#written.located(node, locate)
    if (!position) return { name, position, statements: [] }
    const { selector } = (this.#written.nodeAt(position) ?? {}) as { selector?: string }
    const isComputed = !isOnlyMentioned(name) && (selector === undefined || COMPUTED.test(selector))
    // The compiled CSS lacks a rule that only holds others, or only has an `@extend`.
    for (const file of isComputed ? [position.file] : [position.file, ...files]) {
      const found = this.#spelledIn(file, key)
      if (found && !isOnlyMentioned(found.name)) return { ...found, name }
    }
    return { name, position, statements: isComputed ? [position] : [] }
  }

  #spelledIn(file: string, key: string): LocalPlace | undefined {
    const tree = this.#written.treeOf(file)
    const name = tree && this.#nameIn(tree, key)
    if (!name) return undefined
    const own = isOnlyMentioned(name) ? [] : [name.node, ...name.repeats]
    const statements = own.map((node) => positionIn(file, node))
    return { name, position: positionIn(file, name.node, name.word), statements }
  }

  #nameIn(root: Root, key: string): LocalName | undefined {
    const names = ensure(this.#names, root, () => {
      const written = localNamesIn(root)
      const { renameLocal = loosely } = this.#sheet
      const renamed = [...written].map(([name, found]) => [renameLocal(name), found] as const)
      return new Map([...renamed.reverse(), ...written])
    })
    return names.get(key) ?? names.get(loosely(key))
  }
}
