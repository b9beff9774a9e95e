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
}

/** A Less plugin that loads imports as they are. Vite's own would rewrite each `url()` in them. */
export function lessFiles(findImport: FindImport): object {
  return {
    install(
      less: { FileManager: new () => FileManager },
      plugins: { addFileManager(manager: FileManager): void },
    ): void {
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
