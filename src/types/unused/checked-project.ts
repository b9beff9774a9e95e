import type { Root } from 'postcss'
import type { ResolvedOptions } from '../../core/options/resolve.js'
import type { SheetReader } from '../sheet-reader.js'

/** All that `check` needs of a project's config and compilers. */
export interface CheckedProject extends SheetReader {
  root: string
  options: ResolvedOptions
  /** Folders of built files. */
  outputFolders: string[]
  /** What it holds can set a custom property, and is not checked. */
  publicFolder: string
  /** The text of each preprocessor's `additionalData`, which loads sheets that no import names. */
  additionalData: string
  /** Whether the classes of a CSS Module get names that only an import can know. */
  isScoped(file: string): boolean
  resolveSheet(specifier: string, importer: string): Promise<string | undefined>
  /** Empty if the sheet does not compile. */
  compile(file: string): Promise<Root[]>
}

export interface Finding {
  file: string
  offset: number
  message: string
}
