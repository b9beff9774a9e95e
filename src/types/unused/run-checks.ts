import type { Position } from '../../core/problems/sheet-error.js'
import { packageOf } from '../places/source-tree.js'
import { lineAndColumn } from '../written/sheet-text.js'
import type { CheckedProject, Finding } from './checked-project.js'
import { readProject } from './sheet-imports.js'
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

const BROKEN = 'Its brackets do not match, so its names are not checked.'

const inOrder = (first: Finding, second: Finding): number =>
  first.file === second.file ? first.offset - second.offset : first.file < second.file ? -1 : 1

/** Finds unused classes and block keys, and each `var()` that nothing sets. In doubt, it finds nothing. */
export async function checkProject(project: CheckedProject): Promise<CheckReport> {
  const read = await readProject(project)
  const { files, imports, reached } = read
  const { root, outputFolders, publicFolder } = project
  const isInRoot = (file: string): boolean => file.startsWith(`${root}/`)
  const isUnchecked = (file: string): boolean =>
    [...outputFolders, publicFolder].some(
      (folder) => folder !== root && folder !== '' && file.startsWith(`${folder}/`),
    )
  const own = [...reached].filter(
    (file) => !packageOf(file.replace(root, '')) && !isUnchecked(file),
  )

  // What a linked package offers to this app, it offers to others too.
  const isPrivate = (file: string): boolean =>
    imports.get(file)?.every(({ importer }) => !isInRoot(importer)) === true
  const names = new UnusedNames(project, files.sheets, imports)
  const unused = own
    .filter((file) => isInRoot(file) || isPrivate(file))
    .flatMap((file) => names.in(file))

  // Any other page may be a report or a demo, which is not built.
  const isBuilt = (file: string): boolean =>
    !file.endsWith('.html') || file === `${root}/index.html`
  const unset = await unsetProperties(own.filter(isInRoot).filter(isBuilt), read)

  const broken = own
    .filter((file) => isBuilt(file) && files.sheets.stylesOf(file).some(({ isBroken }) => isBroken))
    .map((file) => ({ file, offset: 0, message: BROKEN }))
  const locate = ({ file, offset, message }: Finding): Located => ({
    file,
    ...lineAndColumn(files.textOf(file), offset),
    message,
  })
  return {
    findings: [...unused, ...unset.findings].sort(inOrder).map(locate),
    notes: [...broken, ...unset.notes].map(locate),
    sheetCount: own.length,
  }
}
