import fs from 'node:fs/promises'
import path from 'node:path'
import type { FindImport } from './sass-imports.js'

interface LoadedFile {
  filename: string
  contents: string
}
interface FileManager {
  supports(filename: string): boolean
  supportsSync(): boolean
  loadFile(filename: string, folder: string, ...rest: unknown[]): Promise<LoadedFile>
  loadFileSync(...args: unknown[]): Partial<LoadedFile>
}
export interface LessFiles {
  FileManager: new () => FileManager
}
export interface FileManagers {
  addFileManager(manager: FileManager): void
}

/** Gives the list that fills with the files that functions such as `data-uri()` read. */
export function noteEmbeddedFiles(less: LessFiles, plugins: FileManagers): string[] {
  const files: string[] = []
  class Noting extends less.FileManager {
    override supports = (): boolean => false

    override loadFileSync(...args: unknown[]): Partial<LoadedFile> {
      const loaded = super.loadFileSync(...args)
      if (loaded.filename) files.push(loaded.filename)
      return loaded
    }
  }
  plugins.addFileManager(new Noting())
  return files
}

/** A Less plugin that loads imports as they are. Vite's own would rewrite each `url()` in them. */
export function lessFiles(findImport: FindImport): object {
  return {
    install(less: LessFiles, plugins: FileManagers): void {
      class Verbatim extends less.FileManager {
        override supports = (filename: string): boolean => !/^(?:https?:)?\/\//.test(filename)
        override supportsSync = (): boolean => false

        override async loadFile(filename: string, folder: string, ...rest: unknown[]) {
          const file = await findImport(filename, path.join(folder, '*'))
          if (!file) return super.loadFile(filename, folder, ...rest)
          return { filename: path.resolve(file), contents: await fs.readFile(file, 'utf8') }
        }
      }
      plugins.addFileManager(new Verbatim())
    },
  }
}
