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
import { ProjectFiles } from './project-files.js'
import { vueModuleUses } from './vue-modules.js'

/** One way in which a source draws on a sheet. */
export interface SheetImport extends Pick<ImportedSheet, 'kind' | 'renameLocal'> {
  importer: string
  start: number
  /** The paths of the keys that it reads. `[[]]` stands for all of them. */
  paths: string[][]
  /** It is `import './a.css'`, or it gives other data, such as variables. */
  readsNoKeys: boolean
}

/** A project's files, and how its sheets are reached. */
export interface ReadProject {
  project: CheckedProject
  files: ProjectFiles
  /** By the sheet that they lead to, or by their specifier if they lead to none. */
  imports: Map<string, SheetImport[]>
  /** The sheets that a source imports, and the sources that hold styles. */
  entries: string[]
  /** Those, and all that they draw on. */
  reached: Set<string>
}

async function importsBySheet(project: CheckedProject, files: ProjectFiles) {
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

  async function add(
    importer: string,
    { specifier, start, uses }: StaticImport,
    isStatic: boolean,
  ) {
    const sheet = isPattern(specifier) ? undefined : await resolve(specifier, importer)
    const { kind, renameLocal } = sheet ?? {}
    // `?inline`, `?raw` and `?url` give the whole sheet, and a native style is picked by props.
    const isFollowed = isStatic && sheet && !kind && !sheet.file.includes('?')
    const readsNoKeys = (isStatic && !uses) || Boolean(kind && kind !== 'native')
    const paths = readsNoKeys ? [] : isFollowed && uses ? uses.map(({ keys }) => keys) : [[]]
    const targets = sheet
      ? [withoutQuery(sheet.file)]
      : likelySheets(withoutQuery(specifier), importer, files.sheets.files)
    const isMissing = isStatic && targets.length === 0 && isSheet(specifier)
    for (const file of isMissing ? [specifier] : targets) {
      ensure(bySheet, file, () => []).push({
        importer,
        start,
        kind,
        renameLocal,
        paths,
        readsNoKeys,
      })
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
  for (const [file, paths] of vueModuleUses(files)) {
    ensure(bySheet, file, () => []).push({ importer: file, start: 0, paths, readsNoKeys: false })
  }
  // What a library exports, others may use.
  const manifest = `${project.root}/package.json`
  for (const { 1: specifier = '', index: start } of files
    .textOf(manifest)
    .matchAll(/:\s*"(\.\/[^"]*)"/g)) {
    if (isSheet(specifier) || isPattern(specifier)) await add(manifest, { specifier, start }, false)
  }
  return bySheet
}

/** Has Vite resolve the links between sheets, from these on. Returns all the files that are reached. */
async function followLinks(entries: string[], project: CheckedProject, { sheets }: ProjectFiles) {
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

export async function readProject(project: CheckedProject): Promise<ReadProject> {
  const files = await ProjectFiles.list(project)
  const { sheets } = files
  const imports = await importsBySheet(project, files)
  const components = sheets.files.filter(
    (file) => !isSheet(file) && sheets.stylesOf(file).length > 0,
  )
  const entries = [...new Set([...imports.keys(), ...components])]
  const reached = await followLinks(entries, project, files)
  // A sheet that nothing imports may still compose from one that is checked.
  const others = sheets.files.filter((file) => !reached.has(file))
  await followLinks(others, project, files)
  return { project, files, imports, entries, reached }
}
