import fs from 'node:fs'
import path from 'node:path'
import { isExportable } from '../../core/request/languages.js'

/** The file that the option `native.classNames` names. Throws if there is no such sheet. */
export function classNamesSheet(option: string, root: string): string {
  const file = path.resolve(root, option)
  const fail = (problem: string): never => {
    throw new Error(
      `[style-exports] The option "native.classNames" names ${option}, but ${problem}. ` +
        "Give a stylesheet's path from the project's root, with no query, such as './app.css'.",
    )
  }
  if (!fs.statSync(file, { throwIfNoEntry: false })?.isFile()) fail(`there is no file ${file}`)
  if (!isExportable(file)) fail('that is not a stylesheet')
  return fs.realpathSync(file)
}
