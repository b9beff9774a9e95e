import { ensure } from '../../core/data/plain-data.js'
import { isSheet } from '../../core/request/languages.js'
import { withoutQuery } from '../../core/request/parse-request.js'
import type { ImportedSheet } from '../sheet-reader.js'
import { isPattern, likelySheets } from '../written/likely-sheets.js'
import { scriptTextOf } from '../written/script-text.js'
import { importsIn } from '../written/script-uses.js'
import { MAY_NAME_SHEET, otherSheetPaths } from '../written/sheet-paths.js'
import type { StaticImport } from '../written/script-uses.js'
import type { CheckedProject } from './checked-project.js'
import type { ProjectFiles } from './project-files.js'

/** One way in which a source draws on a sheet. */
export interface SheetImport extends Pick<ImportedSheet, 'kind' | 'renameLocal'> {
  importer: string
  /** The paths of the keys that it reads. `[[]]` stands for all of them. */
  paths: string[][]
  /** It is `import './a.css'`, or it gives variables, tokens or a theme. */
  readsNoKeys: boolean
}

const OTHER_DATA = /^(?:variables|tokens|theme)$/

/** The imports in a project's sources, by the sheet that each leads to. */
export async function importsBySheet(project: CheckedProject, files: ProjectFiles) {
  const bySheet = new Map<string, SheetImport[]>()
  // An import that cannot be resolved is for the build to report.
  const resolve = (specifier: string, importer: string) =>
    project.resolve({ specifier, importer }).catch(() => undefined)

  // An alias or a package's `exports` can hide that an import is of a sheet.
  const hidden: string[] = []
  for (const [specifier, importer] of files.bareImports) {
    if (!MAY_NAME_SHEET.test(specifier) && (await resolve(specifier, importer)))
      hidden.push(specifier)
  }

  async function add(importer: string, { specifier, uses }: StaticImport, isStatic: boolean) {
    const sheet = isPattern(specifier) ? undefined : await resolve(specifier, importer)
    const { kind, renameLocal } = sheet ?? {}
    // `?inline`, `?raw` and `?url` give the whole sheet, and a native style is picked by props.
    const isFollowed = isStatic && sheet && !kind && !sheet.file.includes('?')
    const readsNoKeys = (isStatic && !uses) || OTHER_DATA.test(kind ?? '')
    const paths = readsNoKeys ? [] : isFollowed && uses ? uses.map(({ keys }) => keys) : [[]]
    const targets = sheet
      ? [withoutQuery(sheet.file)]
      : likelySheets(withoutQuery(specifier), importer, files.sheets.files)
    for (const file of targets) {
      ensure(bySheet, file, () => []).push({ importer, kind, renameLocal, paths, readsNoKeys })
    }
  }

  const matters = (text: string): boolean =>
    MAY_NAME_SHEET.test(text) || hidden.some((specifier) => text.includes(specifier))
  for (const file of files.sources.filter((each) => matters(files.textOf(each)))) {
    const script = scriptTextOf(files.textOf(file), file)
    const imports = importsIn(
      script,
      (specifier) => MAY_NAME_SHEET.test(specifier) || hidden.includes(specifier),
    )
    for (const found of imports) await add(file, found, true)
    for (const found of otherSheetPaths(script, imports)) await add(file, found, false)
  }
  return bySheet
}

/** Has Vite resolve the links between sheets, from these on. Returns all the files that are reached. */
export async function followLinks(
  entries: string[],
  project: CheckedProject,
  { sheets }: ProjectFiles,
) {
  const reached = new Set(entries)
  for (const file of reached) {
    for (const link of sheets.linksOf(file)) {
      // A relative path needs no config, and is found faster without.
      const isOpen = !link.specifier.startsWith('.') && !link.specifier.includes('//')
      const target =
        isOpen && (await project.resolveSheet(link.specifier, file).catch(() => undefined))
      if (target && isSheet(target)) sheets.setTarget(link, target)
      for (const next of sheets.targetsOf(link, file)) reached.add(next)
    }
  }
  return reached
}
