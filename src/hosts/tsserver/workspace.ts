import fs from 'node:fs'
import path from 'node:path'
import { globSync } from 'tinyglobby'
import type ts from 'typescript'
import { ensure } from '../../core/data/plain-data.js'
import { readText } from '../../core/problems/encoding.js'
import { isSheet } from '../../core/request/languages.js'
import { ownFilesOf } from '../../types/sources/list-sources.js'
import { isSourceFile, SOURCE_EXTENSIONS } from '../../types/sources/source-files.js'
import { lineAndColumn } from '../../types/written/sheet-text.js'
import { SHEET_EXTENSIONS, WrittenSheets } from '../../types/written/written-sheets.js'

export type TypeScript = typeof ts

/** A stretch of a file's text. */
export interface Place {
  file: string
  start: number
  end: number
}

/** The root of the monorepo around a folder, or else of its package. */
function rootAround(start: string): string {
  let nearest: string | undefined
  for (let folder = start; folder !== path.dirname(folder); folder = path.dirname(folder)) {
    const manifest = readText(`${folder}/package.json`)
    if (manifest?.includes('"workspaces"') || fs.existsSync(`${folder}/pnpm-workspace.yaml`))
      return folder
    if (manifest) nearest ??= folder
  }
  return nearest ?? start
}

/** The files around a project, as they are at one request. Nothing is kept for the next. */
export class Workspace {
  readonly sheets: WrittenSheets
  readonly sources: string[]
  readonly #project: ts.server.Project
  readonly #texts = new Map<string, string>()

  constructor(project: ts.server.Project, sheets: string[]) {
    this.#project = project
    const folders = [project.getCurrentDirectory(), ...sheets.map((sheet) => path.dirname(sheet))]
    const listed = [...new Set(folders.map(rootAround))].flatMap((root) =>
      globSync(`**/*.{${SHEET_EXTENSIONS},${SOURCE_EXTENSIONS}}`, ownFilesOf(root, ['dist'])),
    )
    const files = [...new Set(listed)].sort()
    this.sources = files.filter(isSourceFile)
    const withStyles = files.filter((file) => isSheet(file) || /\.(?:vue|svelte|astro)$/.test(file))
    this.sheets = new WrittenSheets(withStyles, (file) => this.textOf(file))
  }

  /** With its unsaved edits, if the editor tells tsserver of this file. */
  textOf(file: string): string {
    return ensure(this.#texts, file, () => {
      const info = this.#project.projectService.getScriptInfo(file)
      const snapshot = info?.isScriptOpen() ? info.getSnapshot() : undefined
      return (
        snapshot?.getText(0, snapshot.getLength()) ?? (readText(file) ?? '').replace(/^\uFEFF/, '')
      )
    })
  }

  nameOf(file: string): string {
    return path.relative(this.#project.getCurrentDirectory(), file).replaceAll('\\', '/')
  }

  /** `src/a.css:3`, for a message. */
  lineOf(file: string, offset: number, text = this.textOf(file)): string {
    return `${this.nameOf(file)}:${lineAndColumn(text, offset).line}`
  }

  /** tsserver turns offsets into lines by its own copy of a file, so it must have one that is current. */
  spanOf({ file, start, end }: Place): ts.DocumentSpan {
    const name = file as ts.server.NormalizedPath
    const info = this.#project.projectService.getOrCreateScriptInfoForNormalizedPath(name, false)
    if (!info) throw new Error(`tsserver cannot open ${file}.`)
    const snapshot = info.getSnapshot()
    if (snapshot.getText(0, snapshot.getLength()) !== this.textOf(file)) info.reloadFromFile()
    return { fileName: file, textSpan: { start, length: end - start } }
  }
}
