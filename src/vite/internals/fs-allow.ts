import path from 'node:path'
import { normalizePath } from 'vite'
import { unsupported } from './unsupported.js'

/** No file has this path, and no pattern in `fs.deny` is likely to match it. */
const PROBE = normalizePath(path.resolve('/style-exports-probe'))

/**
 * Vite serves a file outside `server.fs.allow` once it has seen an import of it. A facade needs its
 * sheet before Vite can see that import, so the sheet joins the resolved list. `fs.deny` still wins.
 */
export function allowFiles(
  files: string[],
  allow: string[],
  isAllowed: (file: string) => boolean,
): void {
  const missing = files.filter((file) => !allow.includes(file) && !isAllowed(file))
  if (missing.length === 0) return
  if (!heedsChanges(allow, isAllowed)) {
    const effect = `it cannot serve ${missing[0]} until you add that to server.fs.allow yourself`
    throw new Error(unsupported('ignores later changes to "server.fs.allow"', effect))
  }
  allow.push(...missing)
}

function heedsChanges(allow: string[], isAllowed: (file: string) => boolean): boolean {
  if (!Object.isExtensible(allow)) return false
  allow.push(PROBE)
  const isHeeded = isAllowed(PROBE)
  allow.pop()
  return isHeeded
}
