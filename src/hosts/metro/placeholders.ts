import fs from 'node:fs'
import path from 'node:path'
import { globSync } from 'tinyglobby'
import { pendingText } from './placeholder-text.js'

// Metro bundles only files that it saw when it started, or that its watcher has told it of since,
// and its resolver cannot wait. So each Metro process first makes empty files for its imports.

export const SHEET_EXTENSIONS = [
  'css',
  'pcss',
  'postcss',
  'sss',
  'scss',
  'sass',
  'less',
  'styl',
  'stylus',
  'vue',
  'svelte',
]

/** For the sheets of packages, and for those that are written while Metro runs. */
const EXTRA = 100
const KINDS_FOR_EACH_SHEET = 3

export const cacheFolderOf = (root: string): string =>
  path.join(root, 'node_modules/.cache/style-exports')

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0)
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM'
  }
}

function countSheets(folders: readonly string[]): number {
  const ignore = ['**/node_modules/**', '**/Pods/**', '**/android/**']
  const sheets = folders
    .filter((folder) => path.basename(folder) !== 'node_modules')
    .flatMap((cwd) =>
      globSync(`**/*.{${SHEET_EXTENSIONS.join()}}`, { cwd, ignore, absolute: true }),
    )
  return new Set(sheets).size
}

export class Placeholders {
  readonly #folder: string
  #made = 0
  #taken = 0

  constructor(root: string, watchFolders: readonly string[]) {
    const parent = cacheFolderOf(root)
    fs.mkdirSync(parent, { recursive: true })
    const remove = (folder: string): void => fs.rmSync(folder, { recursive: true, force: true })
    for (const name of fs.readdirSync(parent)) {
      const pid = /^metro-(\d+)-/.exec(name)?.[1]
      if (pid && !isRunning(Number(pid))) remove(path.join(parent, name))
    }
    this.#folder = fs.realpathSync(fs.mkdtempSync(path.join(parent, `metro-${process.pid}-`)))
    process.once('exit', () => remove(this.#folder))
    const wanted = countSheets([root, ...watchFolders]) * KINDS_FOR_EACH_SHEET + EXTRA
    while (this.#made < wanted) this.#make()
  }

  /** A file that Metro knows. A new one takes its place, for a watcher to find in good time. */
  take(): string {
    this.#make()
    return this.#fileAt(this.#taken++)
  }

  #fileAt(index: number): string {
    return path.join(this.#folder, `sheet-${index}.js`)
  }

  #make(): void {
    fs.writeFileSync(this.#fileAt(this.#made++), pendingText())
  }
}
