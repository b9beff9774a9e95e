import { isSheet } from '../../core/request/languages.js'
import type { Position } from '../../core/problems/sheet-error.js'
import { packageOf } from '../places/written-sheet.js'
import { lineAndColumn } from '../written/sheet-text.js'
import type { CheckedProject, Finding } from './checked-project.js'
import { ProjectFiles } from './project-files.js'
import { followLinks, importsBySheet } from './sheet-imports.js'
import { unsetProperties } from './unset-properties.js'
import { UnusedNames } from './unused-names.js'

export interface Located extends Required<Position> {
  message: string
}

export interface CheckReport {
  findings: Located[]
  /** What could not be checked, and why. */
  notes: Located[]
  sheetCount: number
}

/** Finds unused classes and block keys, and each `var()` that nothing sets. In doubt, it finds nothing. */
export async function checkProject(project: CheckedProject): Promise<CheckReport> {
  const files = await ProjectFiles.list(project)
  const { sheets } = files
  const imports = await importsBySheet(project, files)
  const components = sheets.files.filter(
    (file) => !isSheet(file) && sheets.stylesOf(file).length > 0,
  )
  const entries = [...new Set([...imports.keys(), ...components])]
  const reached = await followLinks(entries, project, files)
  // A sheet that nothing imports may still compose from one that is checked.
  await followLinks(
    sheets.files.filter((file) => !reached.has(file)),
    project,
    files,
  )

  const isInRoot = (file: string): boolean => file.startsWith(`${project.root}/`)
  const isOwn = (file: string): boolean =>
    !packageOf(file.replace(project.root, '')) && !file.startsWith(`${project.publicFolder}/`)
  // What a linked package offers to this app, it offers to others too.
  const isPrivate = (file: string): boolean =>
    imports.get(file)?.every(({ importer }) => !isInRoot(importer)) === true
  const own = [...reached].filter(isOwn).sort()
  const unused = new UnusedNames(project, sheets, imports)
  const findings = own
    .filter((file) => isInRoot(file) || isPrivate(file))
    .flatMap((file) => unused.in(file))

  // The page of a report or a demo, which is not built, may have any styles.
  const withVars = own.filter(
    (file) => isInRoot(file) && (!file.endsWith('.html') || file === `${project.root}/index.html`),
  )
  const unset = await unsetProperties(withVars, { project, files, entries, reached })
  const notes: Finding[] = own
    .filter((file) => sheets.stylesOf(file).some(({ isBroken }) => isBroken))
    .map((file) => ({
      file,
      offset: 0,
      message: 'Its brackets do not match, so its names are not checked.',
    }))
  const { doubt } = unset
  if (!doubt) findings.push(...unset.findings)
  else if (unset.findings.length > 0) {
    const message = `${unset.findings.length} var() that nothing is seen to set are not listed, since ${doubt.message}`
    notes.push({ ...doubt, message })
  }

  const locate = ({ file, offset, message }: Finding): Located => ({
    file,
    ...lineAndColumn(files.textOf(file), offset),
    message,
  })
  const inOrder = (first: Finding, second: Finding): number =>
    first.file === second.file ? first.offset - second.offset : first.file < second.file ? -1 : 1
  return {
    findings: findings.sort(inOrder).map(locate),
    notes: notes.map(locate),
    sheetCount: own.length,
  }
}
