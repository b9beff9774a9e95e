import { createHash } from 'node:crypto'
import fs from 'node:fs'
import path from 'node:path'
import { ORIGINAL } from '../../react-native/class-names/code-parts.js'
import { takingStandIns, warningStandIns } from '../../react-native/class-names/commonjs-code.js'
import { classNamesSheet } from '../../react-native/class-names/find-sheet.js'
import { importerKinds } from '../../react-native/class-names/importers.js'
import { WRAPPED_LIBRARIES } from '../../react-native/class-names/libraries.js'
import { cacheFolderOf } from './placeholders.js'

/** What Expo's Babel preset makes of `react-native` on the web. */
const ON_THE_WEB = /^react-native-web\/dist\/(?:cjs\/)?(?:index(?:\.js)?|exports\/(\w+))$/

/** Named by its text, a file never changes under another Metro that is running. */
function writeAll(
  folder: string,
  standIns: Array<[name: string, code: string]>,
): Map<string, string> {
  fs.mkdirSync(folder, { recursive: true })
  const files = standIns.map(([name, code]): [string, string] => {
    const hash = createHash('sha256').update(code).digest('hex').slice(0, 8)
    const file = path.join(folder, `${name}-${hash}.js`)
    if (!fs.existsSync(file)) fs.writeFileSync(file, code)
    return [name, file]
  })
  return new Map(files)
}

/** The stand-ins of `native.classNames` for Metro and Jest. They are written at once, before Metro looks at the disk. */
export class StandInFiles {
  readonly #cache: string
  readonly #kindOf: ReturnType<typeof importerKinds>
  readonly #taking: Map<string, string>
  readonly #warning: Map<string, string>
  readonly #importers = new Map<string, string>()

  constructor(classNames: string, packages: readonly string[] | undefined, root: string) {
    this.#cache = fs.realpathSync(cacheFolderOf(root))
    const folder = path.join(this.#cache, 'class-names')
    const sheet = path.relative(folder, classNamesSheet(classNames, root)).replaceAll('\\', '/')
    this.#taking = writeAll(folder, takingStandIns(sheet))
    this.#warning = writeAll(folder, warningStandIns())
    this.#kindOf = importerKinds(root, packages)
  }

  /** The stand-in for an import of React Native, if it gets one. */
  forReactNative(
    specifier: string,
    importer: string,
    warnsOfClassName = false,
  ): string | undefined {
    const match = specifier === 'react-native' ? [] : ON_THE_WEB.exec(specifier)
    if (!match || importer.startsWith(this.#cache)) return undefined
    const kind = this.#kindOf(importer)
    const name = match[1] ?? 'react-native'
    if (kind === 'listed') return this.#taking.get(name)
    return kind === 'unlisted' && warnsOfClassName ? this.#warning.get(name) : undefined
  }

  /** The stand-in for an import of a library, if it gets one. Ask only once the import has resolved. */
  forLibrary(specifier: string, importer: string, isForAnyImporter = false): string | undefined {
    if (!WRAPPED_LIBRARIES.has(specifier)) return undefined
    if (!isForAnyImporter && this.#kindOf(importer) !== 'listed') return undefined
    this.#importers.set(specifier, importer)
    return this.#taking.get(specifier)
  }

  /** The import that a stand-in means. With pnpm, a library may resolve only from a file that imports it. */
  originalOf(specifier: string, standIn: string): [library: string, importer: string] | undefined {
    if (!specifier.startsWith(ORIGINAL)) return undefined
    const library = specifier.slice(ORIGINAL.length)
    return [library, this.#importers.get(library) ?? standIn]
  }
}
