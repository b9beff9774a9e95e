import fs from 'node:fs'
import path from 'node:path'
import { SheetError } from '../../problems/sheet-error.js'
import { readIfPresent, writeIfChanged } from '../../emit/write-file.js'
import { isGenerated, normalize } from './declarations.js'

export function typesPath(dts: boolean | string | undefined, root: string): string {
  if (typeof dts === 'string') return path.resolve(root, dts)
  const folder = fs.existsSync(path.join(root, 'src')) ? 'src' : ''
  return path.join(root, folder, 'style-exports.d.ts')
}

/** The file as it is now. Throws if someone else wrote it. */
export async function readTypesFile(file: string): Promise<string | undefined> {
  const isFolder = fs.statSync(file, { throwIfNoEntry: false })?.isDirectory()
  const text = isFolder ? '' : await readIfPresent(file)
  if (text === undefined || isGenerated(text)) return text && normalize(text)
  throw new SheetError(
    'vite-plugin-style-exports did not generate this, so it is not overwritten. ' +
      'Move it, or set the option "dts" to another path.',
    { file },
  )
}

/** Returns whether the file had to change. */
export async function updateTypesFile(file: string, content: string): Promise<boolean> {
  return (await readTypesFile(file)) !== content && writeIfChanged(file, content)
}
