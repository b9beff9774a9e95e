import fs from 'node:fs'
import path from 'node:path'
import { isSheet } from '../../core/request/languages.js'

const { dirname, extname, join } = path.posix

/** `a/_b.scss` and `a/b/index.scss` are both imported as `a/b`. */
const stemOf = (file: string): string =>
  (isSheet(file) ? file.slice(0, -extname(file).length) : file)
    .replace(/(^|\/)_(?=[^/]*$)/, '$1')
    .replace(/\/index$/, '')

function sheetAt(target: string, importer: string): string | undefined {
  const extensions = ['', extname(importer), '.scss', '.sass', '.css']
  return [target, target.replace(/[^/]*$/, '_$&'), `${target}/index`, `${target}/_index`]
    .flatMap((stem) => extensions.map((extension) => stem + extension))
    .find((file) => isSheet(file) && fs.existsSync(file))
}

function inPackage(specifier: string, folder: string, importer: string): string | undefined {
  const found = sheetAt(join(folder, 'node_modules', specifier), importer)
  if (found) return fs.realpathSync(found).replaceAll('\\', '/')
  return folder === dirname(folder) ? undefined : inPackage(specifier, dirname(folder), importer)
}

/** A glob, or a path with a computed part. */
export const isPattern = (specifier: string): boolean => /[*{]/.test(specifier)

/** It goes by the two ends of the pattern, so it may match too much. */
function matching(pattern: string, importer: string, known: string[]): string[] {
  const start = pattern.startsWith('.')
    ? join(dirname(importer), pattern.replace(/[$#@]?[*{].*/, ''))
    : ''
  const ends = /(?<![$#@])\{([^{}]*)\}$/.exec(pattern)?.[1]?.split(',') ?? [
    pattern.replace(/.*[*}]/, ''),
  ]
  return known.filter(
    (file) => file !== importer && file.startsWith(start) && ends.some((end) => file.endsWith(end)),
  )
}

/**
 * The sheets that an import may mean, without the project's aliases and load paths: the one at
 * that path, or else those of `known` whose paths end most alike.
 */
export function likelySheets(specifier: string, importer: string, known: string[]): string[] {
  const folder = dirname(importer)
  if (isPattern(specifier)) return matching(specifier, importer, known)
  const beside = sheetAt(join(folder, specifier), importer)
  if (beside || specifier.startsWith('.')) return beside ? [beside] : []
  const packaged = inPackage(specifier.replace(/^(?:~|pkg:)/, ''), folder, importer)
  if (packaged) return [packaged]
  const steps = stemOf(specifier.replace(/^[@~#$]/, '')).split('/')
  const alike = known.filter((file) => !isSheet(specifier) || extname(file) === extname(specifier))
  for (const index of steps.keys()) {
    const ending = `/${steps.slice(index).join('/')}`
    const found = alike.filter((file) => file !== importer && stemOf(file).endsWith(ending))
    if (found.length > 0) return found
  }
  return []
}
