import { createRequire } from 'node:module'
import path from 'node:path'
import type { JestConfig } from '../types.js'

const requireIn = (folder: string): NodeJS.Require =>
  createRequire(path.join(folder, 'package.json'))

/** The file behind a setting that is a path or a package's name. */
export const locate = (setting: string, rootDir: string): string =>
  requireIn(rootDir).resolve(setting.replace(/^<rootDir>[\\/]?/, './'))

/** A setting of the config replaces the preset's, so we must know the preset's to add to it. */
export function presetOf({ preset }: JestConfig, rootDir: string): JestConfig {
  if (!preset) return {}
  const endings = ['/jest-preset', '/jest-preset.cjs', '/jest-preset.mjs']
  for (const ending of preset.startsWith('.') ? ['', '.cjs', '.mjs'] : endings) {
    let file: string
    try {
      file = locate(preset + ending, rootDir)
    } catch {
      continue
    }
    const loaded = requireIn(rootDir)(file) as JestConfig & { default?: JestConfig }
    return loaded.default ?? loaded
  }
  // Jest says that it is missing.
  return {}
}
