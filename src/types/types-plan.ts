import type { TypedImport } from './output/declarations.js'
import type { SheetPlaces } from './places/sheet-places.js'
import type { TsConfig } from './tsconfig/ts-configs.js'

export interface Typed extends TypedImport {
  places?: SheetPlaces
  /** The path that a relative import names, with its query. */
  target?: string | undefined
  /** Its declaration in the folder. */
  file?: string | undefined
  /** It is declared in the folder alone, and not in the types file. */
  isOnlyInFolder?: boolean
  /** A hash of all that its declaration is made from, where a build knows that. */
  inputs?: string | undefined
  /** The TypeScript configs that need its types. */
  checkers?: TsConfig[]
}

/** What the types should be, before anything is written. */
export interface TypesPlan {
  /** The types file as it is, and as it should be. */
  current: string | undefined
  content: string
  imports: Typed[]
  /** Whether each import in the project's ordinary sources led to a sheet that could be read. */
  isComplete: boolean
}
