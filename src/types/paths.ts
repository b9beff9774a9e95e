import path from 'node:path'
import { isVirtual } from '../core/request/facade-id.js'
import { withoutQuery } from '../core/request/parse-request.js'

/** A relative path as configs and messages spell it. */
export const nameFrom = (from: string, to: string): string =>
  path.relative(from, to).replaceAll('\\', '/') || '.'

export function isWithin(folder: string, file: string): boolean {
  const name = path.relative(folder, file)
  return name.split(path.sep, 1).join() !== '..' && !path.isAbsolute(name)
}

/** A folder and each above it, the nearest first. */
export function foldersFrom(folder: string): string[] {
  const parent = path.dirname(folder)
  return parent === folder ? [folder] : [folder, ...foldersFrom(parent)]
}

/** The same on every machine, wherever the package manager keeps its files. */
export function nameOf(id: string, root: string): string {
  const file = withoutQuery(id)
  return isVirtual(file)
    ? file.replace('\0', '')
    : nameFrom(root, file).replace(/^.*node_modules\//, '')
}
