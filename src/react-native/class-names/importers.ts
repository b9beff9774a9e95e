import fs from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import { ensure } from '../../core/data/plain-data.js'
import { DEFAULT_PACKAGES } from './libraries.js'

export const OUR_PACKAGE = 'vite-plugin-style-exports'

/** These define the components, so they need the plain ones even where they are linked or listed. */
const REACT_NATIVE_NAMES =
  'react-native(?:-web|-macos|-windows|-tvos)?|@react-native(?:-macos|-windows|-tvos)?/[^/]+'
const REACT_NATIVE = RegExp(`^(?:${REACT_NATIVE_NAMES})$`)

/**
 * - `listed`: the app, a linked package or a listed one. Its components take `className`.
 * - `unlisted`: any other installed package.
 * - `exempt`: React Native, this package, and generated files.
 */
export type ImporterKind = 'listed' | 'unlisted' | 'exempt'

function packageNameIn(folder: string): string | undefined {
  try {
    const text = fs.readFileSync(path.join(folder, 'package.json'), 'utf8')
    return (JSON.parse(text) as { name?: string }).name
  } catch {
    return undefined
  }
}

/** By the name in its manifest, since a package may be installed under an alias. */
export const isReactNativeFolder = (folder: string): boolean =>
  REACT_NATIVE.test(packageNameIn(folder) ?? '')

/** The installed package that holds a file. With pnpm too, its name follows the last `node_modules`. */
export function installedPackageOf(file: string, root: string) {
  const steps = path.relative(root, file).split(path.sep)
  const start = steps.lastIndexOf('node_modules') + 1
  if (start === 0) return undefined
  const end = start + (steps[start]?.startsWith('@') ? 2 : 1)
  return {
    name: steps.slice(start, end).join('/'),
    folder: path.resolve(root, ...steps.slice(0, end)),
  }
}

/** Matches a package that the list names, by its name or by a path in it. It never matches React Native's. */
export function packagePattern(names: readonly string[]): RegExp {
  const patterns = names.map((name) => name.replaceAll('.', '\\.').replaceAll('*', '[^/]*'))
  return RegExp(
    `(?:^|/node_modules/)(?!(?:${REACT_NATIVE_NAMES})(?:/|$))(?:${patterns.join('|')})(?:/|$)`,
  )
}

/** Gives a function that tells the kind of a file by its real path. */
export function importerKinds(root: string, packages: readonly string[] = []) {
  const listed = packagePattern([...DEFAULT_PACKAGES, ...packages])
  const manifest = createRequire(import.meta.url).resolve(`${OUR_PACKAGE}/package.json`)
  const kinds = new Map<string, ImporterKind>([
    [path.join(path.dirname(manifest), 'dist'), 'exempt'],
  ])

  const ofSource = (folder: string): ImporterKind =>
    ensure(kinds, folder, () => {
      const name = packageNameIn(folder)
      if (name) return REACT_NATIVE.test(name) ? 'exempt' : 'listed'
      return folder === path.dirname(folder) ? 'listed' : ofSource(path.dirname(folder))
    })

  return (importer: string): ImporterKind => {
    if (!path.isAbsolute(importer)) return 'exempt'
    const installed = installedPackageOf(importer, root)
    if (!installed) return ofSource(path.dirname(path.resolve(importer)))
    const { name, folder } = installed
    return ensure(kinds, folder, () => {
      const isCache = name.startsWith('.')
      if (isCache || name === OUR_PACKAGE || REACT_NATIVE.test(name) || isReactNativeFolder(folder))
        return 'exempt'
      return listed.test(name) ? 'listed' : 'unlisted'
    })
  }
}
