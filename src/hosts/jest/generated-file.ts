import { createHash, randomUUID } from 'node:crypto'
import fs from 'node:fs'
import path from 'node:path'
import { cacheFolderOf } from '../metro/placeholders.js'

/** Writes a CommonJS module, and gives its path. It is named by its text, so no cache can be stale. */
export function generatedFile(root: string, code: string): string {
  const folder = path.join(cacheFolderOf(root), 'jest')
  const hash = createHash('sha256').update(code).digest('hex').slice(0, 24)
  const file = path.join(folder, `${hash}.cjs`)
  if (!fs.existsSync(file)) {
    // Jest's other workers must not see half a file.
    const draft = path.join(folder, `${randomUUID()}.tmp`)
    fs.mkdirSync(folder, { recursive: true })
    fs.writeFileSync(draft, code)
    fs.renameSync(draft, file)
  }
  return file
}
