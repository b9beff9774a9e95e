import path from 'node:path'
import { globSync } from 'tinyglobby'
import type { NativeOptions } from '../../core/options/native-options.js'

/** Where a package lies in a `node_modules`: at the top, where pnpm hoists it, or inside another. */
const PLACES = ['', '.pnpm/node_modules/', '*/node_modules/', '@*/*/node_modules/']

function isInstalled(name: string, folder: string): boolean {
  const cwd = path.join(folder, 'node_modules')
  const isIn = (place: string): boolean =>
    globSync(`${place}${name}/package.json`, { cwd }).length > 0
  if (PLACES.some(isIn)) return true
  return folder !== path.dirname(folder) && isInstalled(name, path.dirname(folder))
}

/** The warnings about the option `native.packages`. */
export function checkPackages(
  { classNames, packages = [] }: NativeOptions,
  root: string,
): string[] {
  const option = '[style-exports] The option "native.packages"'
  if (packages.length > 0 && !classNames) {
    return [`${option} does nothing by itself. Name a sheet beside it: classNames: './app.css'`]
  }
  // Yarn's Plug'n'Play has no folders to look in.
  if (process.versions.pnp) return []
  return packages
    .filter((name) => !isInstalled(name, root))
    .map(
      (name) => `${option} names ${name}, which is not installed. Correct the name, or remove it.`,
    )
}
