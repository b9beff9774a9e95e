import type { Node, Root } from 'postcss'
import type { Position } from '../core/problems/sheet-error.js'
import type { ExportModule } from '../core/shape/export-module.js'
import type { FoundImport } from './sources/scan-project.js'

/** A sheet as its preprocessor compiles it with a source map. */
export interface MappedSheet {
  roots: Root[]
  files: string[]
  /** Where a node of this or of any other compile of the sheet was written, if that is certain. */
  locate(node: Node): Position | undefined
}

export interface SheetReading {
  /** The same object for as long as the sheet and its partials stay as they are. */
  module: ExportModule
  /** Those that it is known to come from. */
  files: ReadonlySet<string>
}

/** The sheet behind an import. */
export interface ImportedSheet {
  /** Its path, or the name of a virtual one. */
  file: string
  /** What follows `export=`. `undefined` for a plain import of a CSS Module, which gives keys alone. */
  kind?: string
  /** Absent for a stylesheet that we do not type. */
  read?(): Promise<SheetReading>
  /** For a plain import, the CSS and the JavaScript that a build has made of it, if it has. */
  built?(): string | undefined
  compileMapped(): Promise<MappedSheet>
  /** A build does not compile an exported sheet again just for the lines of its keys. */
  avoidsCompile: boolean
  /** The file behind an `@import` or `@use` in the sheet or in one of its partials. */
  resolveImport(specifier: string, importer: string): Promise<string | undefined>
  /** The text that the preprocessor of this language gets for the sheet's own. */
  withAdditionalData(text: string, language: string): Promise<string>
  /** Whether each key of a plain import that is an identifier is a named export too. */
  namesEveryKey: boolean
  /** What `localsConvention` makes of a name, where it is a function. */
  renameLocal?(name: string): string
}

/** All that the types need of a project's compilers. */
export interface SheetReader {
  /** `undefined` if the import leads to no sheet. */
  resolve(found: FoundImport): Promise<ImportedSheet | undefined>
}
