import { glob } from 'tinyglobby'
import { ensure } from '../../core/data/plain-data.js'
import { readText } from '../../core/problems/encoding.js'
import { isSheet } from '../../core/request/languages.js'
import { linkedPackage, ownFilesOf } from '../sources/list-sources.js'
import { isSourceFile, SOURCE_EXTENSIONS } from '../sources/source-files.js'
import { SHEET_EXTENSIONS, WrittenSheets } from '../written/written-sheets.js'
import type { CheckedProject } from './checked-project.js'

/** They import no sheet, but may set a custom property: data, and the templates of a server. */
const OTHER_EXTENSIONS =
  'cjs,json,yaml,yml,svg,htm,php,erb,twig,liquid,njk,hbs,ejs,pug,jinja,j2,heex,cshtml,razor'
const BARE_IMPORT = /\b(?:from|import|require)\s*\(?\s*["']([^\s"'./][^\s"']*)["']/g
const OWN_PACKAGE = 'vite-plugin-style-exports'

export const packageNameOf = (specifier: string): string | undefined =>
  /^(?:~|pkg:)?((?:@[\w.-]+\/)?\w[\w.-]*)(?:\/|$)/.exec(specifier)?.[1]

/** The files under the root and in the linked packages that those import, as for the types. */
export class ProjectFiles {
  readonly sources: string[] = []
  readonly others: string[] = []
  readonly sheets = new WrittenSheets([], (file) => this.textOf(file))
  /** Each import of a source that is not a path, with one file that has it. */
  readonly bareImports = new Map<string, string>()
  readonly #texts = new Map<string, string>()

  static async list({ root, outputFolders }: CheckedProject): Promise<ProjectFiles> {
    const files = new ProjectFiles()
    const folders = new Set([root])
    for (const folder of folders) {
      const names = await files.#add(folder, folder === root ? outputFolders : [])
      for (const name of names) {
        const linked = name === OWN_PACKAGE ? undefined : linkedPackage(name, folder)
        const overlaps = `${linked}/`.startsWith(`${root}/`) || root.startsWith(`${linked}/`)
        if (linked && !overlaps) folders.add(linked)
      }
    }
    return files
  }

  textOf(file: string): string {
    return ensure(this.#texts, file, () => (readText(file) ?? '').replace(/^\uFEFF/, ''))
  }

  /** Returns the names of the packages that the folder's sources import. */
  async #add(folder: string, skipped: string[]): Promise<Set<string>> {
    const pattern = `**/*.{${SOURCE_EXTENSIONS},${SHEET_EXTENSIONS},${OTHER_EXTENSIONS}}`
    const names = new Set<string>()
    for (const file of (await glob(pattern, ownFilesOf(folder, skipped))).sort()) {
      if (isSheet(file) || /\.(?:vue|svelte|astro|html)$/.test(file)) this.sheets.files.push(file)
      if (!isSourceFile(file)) {
        if (!isSheet(file) && !/\.d\.[cm]?ts$/.test(file)) this.others.push(file)
        continue
      }
      this.sources.push(file)
      for (const [, specifier = ''] of this.textOf(file).matchAll(BARE_IMPORT)) {
        ensure(this.bareImports, specifier, () => file)
        names.add(packageNameOf(specifier) ?? OWN_PACKAGE)
      }
    }
    return names
  }
}
