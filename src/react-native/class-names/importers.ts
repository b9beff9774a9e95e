import fs from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import { ensure } from '../../core/data/plain-data.js'

/** These define the components, so they need the plain ones even where they are linked. */
const OWN_PACKAGES = /^(react-native(-web|-macos|-windows|-tvos)?|@react-native\/.*)$/

function packageNameIn(folder: string): string | undefined {
  try {
    const text = fs.readFileSync(path.join(folder, 'package.json'), 'utf8')
    return (JSON.parse(text) as { name?: string }).name
  } catch {
    return undefined
  }
}

/**
 * Tells by a file's real path whether its `react-native` takes `className`. That holds for the
 * app's own sources and for linked packages, and for nothing that is installed.
 */
export function takesClassNames(root: string): (importer: string) => boolean {
  const manifest = createRequire(import.meta.url).resolve('vite-plugin-style-exports/package.json')
  const answers = new Map([[path.join(path.dirname(manifest), 'dist'), false]])
  const answerFor = (folder: string): boolean =>
    ensure(answers, folder, () => {
      const name = packageNameIn(folder)
      if (name) return !OWN_PACKAGES.test(name)
      return folder === path.dirname(folder) || answerFor(path.dirname(folder))
    })
  return (importer) =>
    path.isAbsolute(importer) &&
    !path.relative(root, importer).split(path.sep).includes('node_modules') &&
    answerFor(path.dirname(path.resolve(importer)))
}
