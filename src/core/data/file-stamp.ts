import fs from 'node:fs'

/** A text that differs after any edit to a file or replacement of it. `undefined` if it is not there. */
export function stampOf(file: string): string | undefined {
  try {
    const { ino, size, mtimeMs, ctimeMs } = fs.statSync(file)
    return `${ino} ${size} ${mtimeMs} ${ctimeMs}`
  } catch {
    return undefined
  }
}
