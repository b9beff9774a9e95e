import fs from 'node:fs'
import path from 'node:path'
import { globSync } from 'tinyglobby'
import { readText } from '../../core/problems/encoding.js'
import { COMPUTED, isComputed } from '../written/mention.js'
import { SHEET_EXTENSIONS } from '../written/written-sheets.js'
import { packageNameOf } from './project-files.js'
import { propertiesSetIn } from './set-properties.js'
import type { UnsetProperties } from './set-properties.js'

/** Build tools: what they have after `--` is a flag or an example. */
const SETS_NONE = /^(?:vite|vitest|vite-plugin-style-exports|typescript|eslint|@types\/.*)$/

function folderOf(name: string, from: string): string | undefined {
  const folder = path.join(from, 'node_modules', name)
  if (fs.existsSync(folder)) return fs.realpathSync(folder)
  return from === path.dirname(from) ? undefined : folderOf(name, path.dirname(from))
}

function dependenciesOf(folder: string, fields = ['dependencies', 'peerDependencies']): string[] {
  try {
    const manifest = JSON.parse(readText(`${folder}/package.json`) ?? '') as Record<string, object>
    return fields.flatMap((field) => Object.keys(manifest[field] ?? {}))
  } catch {
    return []
  }
}

/** A package that the root depends on, and that cannot be looked into. */
export const missingPackage = (root: string): string | undefined =>
  dependenciesOf(root, ['dependencies']).find(
    (name) => !SETS_NONE.test(name) && !folderOf(name, root),
  )

/**
 * Takes out what packages set: those in the root's manifest, those that a file imports, and all
 * that they depend on. It stops once no name is left.
 */
export function markSetByPackages(
  unset: UnsetProperties,
  root: string,
  imported: Array<readonly [specifier: string, importer: string]>,
): void {
  const folders = new Set<string>()
  const add = (name: string, from: string): void => {
    const folder = SETS_NONE.test(name) ? undefined : folderOf(name, from)
    if (folder) folders.add(folder)
  }
  for (const [specifier, importer] of imported) {
    const name = packageNameOf(specifier)
    if (!name || !folderOf(name, path.dirname(importer))) continue
    // A package may put its names together as it runs, as `@mui/material` does with `--mui-…`.
    unset.markSet(`--${/\w+/.exec(name)?.[0]}-${COMPUTED}`)
    add(name, path.dirname(importer))
  }
  for (const name of dependenciesOf(root)) add(name, root)
  for (const folder of folders) for (const name of dependenciesOf(folder)) add(name, folder)

  // Sheets first: they are fewer, and set most.
  for (const extensions of [SHEET_EXTENSIONS, 'js,mjs,cjs,jsx,ts,tsx,vue,svelte,astro']) {
    for (const cwd of folders) {
      if (unset.size === 0) return
      const ignore = ['**/node_modules/**', '**/*.d.ts']
      for (const file of globSync(`**/*.{${extensions}}`, { cwd, absolute: true, ignore })) {
        const text = readText(file) ?? ''
        // `--${prefix}-color` in some package would excuse too much.
        const names = text.includes('--') ? propertiesSetIn(text) : []
        for (const { name } of names) if (!isComputed(name.slice(0, 4))) unset.markSet(name)
      }
    }
  }
}
