import fs from 'node:fs'
import path from 'node:path'
import type { DtsOptions } from '../../core/options/dts-options.js'
import type { StyleExportsOptions } from '../../core/options/plugin-options.js'
import { SheetError } from '../../core/problems/sheet-error.js'
import { readText } from '../../core/problems/encoding.js'
import { writeIfChanged } from '../../core/emit/write-file.js'
import { isGenerated, normalize } from './declarations.js'

export interface TypesPaths {
  file: string
  folder?: string
}

export interface TypesSettings extends TypesPaths {
  literals: boolean
}

export function typesSettings(dts: StyleExportsOptions['dts'], root: string): TypesSettings {
  const {
    file,
    folder,
    literals = false,
  }: DtsOptions = typeof dts === 'object'
    ? dts
    : { file: typeof dts === 'string' ? dts : undefined }
  const usual = `${fs.existsSync(path.join(root, 'src')) ? 'src/' : ''}style-exports.d.ts`
  return {
    file: path.resolve(root, file ?? usual),
    folder: folder && path.resolve(root, folder),
    literals,
  }
}

/** The file as it is now. Throws if someone else wrote it. */
export function readTypesFile(file: string): string | undefined {
  const text = readText(file)
  // An emptied file has nothing to lose. One that cannot be read is reported when it is written.
  const isFolder = text === undefined && fs.existsSync(file) && fs.statSync(file).isDirectory()
  if (!isFolder && (!text?.trim() || isGenerated(text))) return text && normalize(text)
  throw new SheetError(
    'vite-plugin-style-exports did not generate this, so it is not overwritten. ' +
      'Move it, or set the option "dts" to another path.',
    { file },
  )
}

/** Returns whether the file had to change. */
export async function updateTypesFile(file: string, content: string): Promise<boolean> {
  return readTypesFile(file) !== content && writeIfChanged(file, content)
}
