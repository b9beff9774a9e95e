import { aBoolean, anObject, aText, either } from './rules.js'
import type { OptionRule } from './rules.js'

export interface DtsOptions {
  /** The path of the one declaration file, from the root. */
  file?: string
  /**
   * Also keep a declaration for each sheet in this folder, plain CSS Modules included.
   * Add the folder to `rootDirs` in `tsconfig.json`, and to `.gitignore`.
   */
  folder?: string
  /**
   * Give values literal types, such as `"center"` and `12`. Class names and `url()` stay `string`.
   * @default false
   */
  literals?: boolean
}

export const dtsRule: OptionRule = {
  ...either(either(aBoolean, aText), anObject),
  members: { file: aText, folder: aText, literals: aBoolean },
}
