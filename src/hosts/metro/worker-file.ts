import { createHash } from 'node:crypto'
import fs from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import { requireAsMetro } from './find-metro.js'
import { cacheFolderOf } from './placeholders.js'

/** Metro's default is a bare name, which it resolves from its own folder. */
const locate = (worker: string, root: string): string =>
  (worker === 'metro-transform-worker'
    ? requireAsMetro(root)
    : createRequire(path.join(root, 'metro.config.js'))
  ).resolve(worker)

/**
 * Metro takes a worker by its path and gives it no settings, so this writes a file that names the
 * project's. We leave `babelTransformerPath` alone: Expo's faster transformer runs only with its own.
 */
export function workerAround(own: string, root: string): string {
  const manifest = createRequire(import.meta.url).resolve('vite-plugin-style-exports/package.json')
  const ours = path.join(path.dirname(manifest), 'dist/metro-transformer.js')
  const theirs = locate(own, root)
  // Metro's cache depends on the text of this file, and must still depend on that of the project's.
  const hash = createHash('sha256')
    .update(theirs + ours)
    .update(fs.readFileSync(theirs))
    .digest('hex')
  const code = `// ${hash}\nmodule.exports = require(${JSON.stringify(ours)}).waitingForPlaceholders(require(${JSON.stringify(theirs)}))\n`
  const file = path.join(cacheFolderOf(root), `worker-${hash.slice(0, 16)}.cjs`)
  if (!fs.existsSync(file)) fs.writeFileSync(file, code)
  return file
}
