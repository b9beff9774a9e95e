import { WARNING_STAND_IN } from '../../react-native/class-names/module-code.js'
import { ORIGINAL } from '../../react-native/class-names/code-parts.js'
import { importerKinds } from '../../react-native/class-names/importers.js'
import { WRAPPED_LIBRARIES } from '../../react-native/class-names/libraries.js'

/** The specifiers that a stand-in may answer, and those by which one imports its library. */
export const SPECIFIERS = RegExp(
  `^(?:react-native|${[...WRAPPED_LIBRARIES.keys()].join('|')})$|^${ORIGINAL}`,
)

/** Starts the id of a stand-in, which ends with its name. */
export const STAND_IN_PREFIX = '\0style-exports:stand-in:'

/** Decides which imports get a stand-in, for Vite's plugins and for its dependency optimizer. */
export class StandIns {
  readonly #kindOf: ReturnType<typeof importerKinds>
  readonly #importers = new Map<string, string>()

  constructor(root: string, packages: readonly string[] | undefined) {
    this.#kindOf = importerKinds(root, packages)
  }

  /** The name of the stand-in for an import, if it gets one. */
  nameFor(specifier: string, importer: string, warnsOfClassName: boolean): string | undefined {
    const kind = this.#kindOf(importer)
    if (specifier === 'react-native' && kind === 'unlisted' && warnsOfClassName)
      return WARNING_STAND_IN
    if (kind !== 'listed') return undefined
    if (WRAPPED_LIBRARIES.has(specifier)) this.#importers.set(specifier, importer)
    else if (specifier !== 'react-native') return undefined
    return specifier
  }

  /** The import that a stand-in means. With pnpm, a library may resolve only from a file that imports it. */
  originalOf(specifier: string): [library: string, importer: string | undefined] | undefined {
    if (!specifier.startsWith(ORIGINAL)) return undefined
    const library = specifier.slice(ORIGINAL.length)
    return [library, this.#importers.get(library)]
  }
}
