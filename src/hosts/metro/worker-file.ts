import { createHash } from 'node:crypto'
import fs from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import { cacheFolderOf } from './placeholders.js'

/** Metro's default is a bare name, which it resolves from its own folder. pnpm keeps that from the root. */
function locate(worker: string, root: string): string {
  let from = path.join(root, 'metro.config.js')
  const onTheWay = ['react-native', '@react-native/community-cli-plugin', 'metro']
  for (const name of worker === 'metro-transform-worker' ? onTheWay : []) {
    try {
      from = createRequire(from).resolve(`${name}/package.json`)
    } catch {
      // A project may run Metro without React Native's command line.
    }
  }
  return createRequire(from).resolve(worker)
}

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
