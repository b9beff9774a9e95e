import { isExportable } from '../../core/request/languages.js'
import type { ExportModule } from '../../core/shape/export-module.js'

/** One reading of a sheet for a facade. */
export interface Reading {
  readonly files: ReadonlySet<string>
  readonly module: Promise<ExportModule>
  /** False while it runs, and if it failed. `files` may then lack some. */
  isComplete: boolean
  /** An update of its facade is under way. */
  isOutdated?: boolean
}

export function readingOf(files: ReadonlySet<string>, read: () => Promise<ExportModule>): Reading {
  const complete = (module: ExportModule): ExportModule => {
    reading.isComplete = true
    return module
  }
  const reading: Reading = { files, module: read().then(complete), isComplete: false }
  return reading
}

/** The last reading for each facade's id, or for the id of a plainly imported CSS Module. */
export class Readings extends Map<string, Reading> {
  /** The ids of the readings that depend on a file. An incomplete one may depend on any stylesheet. */
  using(file: string): string[] {
    return [...this]
      .filter(([, { files, isComplete }]) => files.has(file) || (!isComplete && isExportable(file)))
      .map(([id]) => id)
  }
}
