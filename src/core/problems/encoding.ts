import { isUtf8 } from 'node:buffer'
import fs from 'node:fs'
import { SheetError } from './sheet-error.js'

const REMEDY = 'Vite reads stylesheets as UTF-8, whatever @charset says. Save the file as UTF-8.'

/** A file's text as compilers see it; `undefined` if it cannot be read. */
export function readText(file: string): string | undefined {
  return readBytes(file)?.toString('utf8')
}

function readBytes(file: string): Buffer | undefined {
  try {
    return fs.readFileSync(file)
  } catch {
    return undefined
  }
}

function firstBadLine(bytes: Buffer): number {
  const lines = bytes.toString('latin1').split('\n')
  return lines.findIndex((line) => !isUtf8(Buffer.from(line, 'latin1'))) + 1
}

/**
 * The error for the first file that is in UTF-16 or UTF-32. With `legacy`, also for one in a code
 * page such as Windows-1252, which does no harm as long as its odd bytes stay in comments.
 */
export function findEncodingError(
  files: Iterable<string>,
  legacy: boolean,
): SheetError | undefined {
  for (const file of files) {
    const bytes = readBytes(file)
    if (!bytes) continue
    if (/^(?:fffe|feff)/.test(bytes.toString('hex', 0, 2)) || bytes.subarray(0, 4).includes(0)) {
      return new SheetError(`This file's encoding is UTF-16 or UTF-32. ${REMEDY}`, { file })
    }
    if (legacy && !isUtf8(bytes)) {
      const at = { file, line: firstBadLine(bytes) }
      return new SheetError(`This file's encoding is not UTF-8 (Windows-1252?). ${REMEDY}`, at)
    }
  }
  return undefined
}
