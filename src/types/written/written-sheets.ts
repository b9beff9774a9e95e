import { ensure } from '../../core/data/plain-data.js'
import { likelySheets } from './likely-sheets.js'
import type { SheetLink } from './sheet-links.js'
import type { SheetNames } from './sheet-names.js'
import { readStyles } from './style-blocks.js'

export const SHEET_EXTENSIONS = 'css,pcss,postcss,sss,scss,sass,less,styl,stylus'

/** A link, with the file that it is in and a file that it may lead to. */
export interface Edge extends SheetLink {
  from: string
  to: string
}

export interface SheetPart {
  file: string
  names: SheetNames
}

/** A project's sheets as they are written, and how they draw on each other. */
export class WrittenSheets {
  /** The project's own files that may hold styles. Others are read once a link leads to them. */
  readonly files: string[]
  readonly textOf: (file: string) => string
  readonly #styles = new Map<string, SheetNames[]>()
  readonly #targets = new Map<SheetLink, string[]>()
  #edgesTo: Map<string, Edge[]> | undefined

  constructor(files: string[], textOf: (file: string) => string) {
    this.files = files
    this.textOf = textOf
  }

  stylesOf(file: string): SheetNames[] {
    return ensure(this.#styles, file, () => readStyles(this.textOf(file), file))
  }

  linksOf(file: string): SheetLink[] {
    return this.stylesOf(file).flatMap(({ links }) => links)
  }

  /** For a caller that knows where a link leads. The others are guessed. */
  setTarget(link: SheetLink, file: string): void {
    this.#targets.set(link, [file])
  }

  targetsOf(link: SheetLink, from: string): string[] {
    return ensure(this.#targets, link, () => likelySheets(link.specifier, from, this.files))
  }

  edgesFrom(from: string): Edge[] {
    return this.linksOf(from).flatMap((link) =>
      this.targetsOf(link, from).map((to) => ({ ...link, from, to })),
    )
  }

  edgesTo(file: string): Edge[] {
    if (!this.#edgesTo) {
      this.#edgesTo = new Map()
      for (const edge of this.files.flatMap((from) => this.edgesFrom(from))) {
        ensure(this.#edgesTo, edge.to, () => []).push(edge)
      }
    }
    return this.#edgesTo.get(file) ?? []
  }

  /** A sheet, and all that it loads whole. */
  loadedBy(sheet: string): Set<string> {
    const files = new Set([sheet])
    for (const file of files) {
      for (const { to, names } of this.edgesFrom(file)) if (!names) files.add(to)
    }
    return files
  }

  /** The styles of a sheet and of all that it loads whole. */
  partsOf(sheet: string): SheetPart[] {
    return [...this.loadedBy(sheet)].flatMap((file) =>
      this.stylesOf(file).map((names) => ({ file, names })),
    )
  }

  /** Each link by which a sheet comes to be loaded whole, directly or not. */
  loadsOf(sheet: string): Edge[] {
    const files = new Set([sheet])
    const loads: Edge[] = []
    for (const file of files) {
      for (const edge of this.edgesTo(file).filter(({ names }) => !names)) {
        loads.push(edge)
        files.add(edge.from)
      }
    }
    return loads
  }
}
