import path from 'node:path'
import { globSync } from 'tinyglobby'
import { ensure } from '../../core/data/plain-data.js'
import { readText } from '../../core/problems/encoding.js'
import { patternOf } from '../output/declarations.js'
import type { TypesFolder } from '../output/types-folder.js'
import { isWithin, nameFrom } from '../paths.js'
import { ownFilesOf } from '../sources/list-sources.js'
import type { Typed } from '../types-plan.js'
import { mistakenPaths, neededRootDirs, rootDirsOf } from './root-dirs.js'
import { withMatcher } from './ts-configs.js'
import type { TsConfig } from './ts-configs.js'

interface Project {
  root: string
  file: string
  folder: TypesFolder | undefined
}

const listOf = (names: string[]): string =>
  `[${names.map((name) => JSON.stringify(name)).join(', ')}]`

const editOf = ({ file }: TsConfig, { root }: Project): string =>
  `In ${nameFrom(root, file)}, or in the config that generates it,`

/** By `include`, or by a reference in `types` or in another declaration file. */
function seesFile(config: TsConfig, file: string): boolean {
  if (config.includes(file)) return true
  const name = path.basename(file).replace(/\.d\.ts$/, '')
  const isReference = (text: string): boolean =>
    `/${text}`.replace(/(?:\.d)?\.ts$/, '').endsWith(`/${name}`)
  if (config.config.compilerOptions?.types?.some(isReference)) return true
  return globSync('**/*.d.ts', ownFilesOf(path.dirname(config.file), []))
    .flatMap((other) => [...(readText(other) ?? '').matchAll(/<reference \w+=["'](.+?)["']/g)])
    .some(([, target = '']) => isReference(target))
}

/** The whole `include` with these entries, which must bring in `file`. */
function includeLine({ file: own, config }: TsConfig, entries: string[], file: string): string {
  const added = entries.map((entry) => nameFrom(path.dirname(own), entry))
  const include = [...new Set([...(config.include ?? (config.files ? [] : ['**/*'])), ...added])]
  const isExcluded = !withMatcher(own, { ...config, include }).includes(file)
  return `${isExcluded ? 'take it out of "exclude", and ' : ''}set:\n  "include": ${listOf(include)}`
}

function rootDirsAdvice(config: TsConfig, imports: Typed[], project: Project, folder: TypesFolder) {
  const { root } = project
  const targets = [...new Set(imports.flatMap(({ target }) => target ?? []))]
  const dirs = neededRootDirs(config, targets, folder)
  const advice = mistakenPaths(dirs, targets, folder).map(
    ([target = '', taken = '']) =>
      `With the rootDirs of ${nameFrom(root, config.file)}, TypeScript gives ${nameFrom(root, target)} ` +
      `the types of ${nameFrom(root, taken)}. Rename one of them.`,
  )
  if (dirs.length === rootDirsOf(config).length) return advice
  const list = listOf(dirs.map((dir) => nameFrom(path.dirname(config.file), dir)))
  return [
    `TypeScript does not see the types in ${nameFrom(root, folder.path)}. ` +
      `${editOf(config, project)} set in compilerOptions:\n  "rootDirs": ${list}`,
    ...advice,
  ]
}

/** For the imports that have exact types only through their declarations in the folder. */
function folderAdvice(config: TsConfig, imports: Typed[], project: Project, folder: TypesFolder) {
  const { allowArbitraryExtensions, composite, incremental } = config.config.compilerOptions ?? {}
  const files = imports.flatMap(({ file }) => file ?? [])
  const name = nameFrom(project.root, folder.path)
  const advice: string[] = []
  if (!allowArbitraryExtensions && files.some((file) => !file.endsWith('.d.ts'))) {
    advice.push(
      `With moduleResolution node16 or nodenext, TypeScript needs an option to see the types in ${name}. ` +
        `${editOf(config, project)} add to compilerOptions:\n  "allowArbitraryExtensions": true`,
    )
  }
  const missed = composite || incremental ? files.filter((file) => !config.includes(file)) : []
  if (missed[0] !== undefined) {
    // In `include`, a name with a dot is taken for a file, and a wildcard skips dot folders.
    const folders = missed.map((file) =>
      /(?:^|\/)\./.test(nameFrom(folder.path, file)) ? path.dirname(file) : folder.path,
    )
    const entries = folders.map((dir) => `${dir}/**/*`)
    advice.push(
      `With "incremental" or "composite", tsc -b misses a change to the types in ${name}. ` +
        `${editOf(config, project)} ${includeLine(config, entries, missed[0])}`,
    )
  }
  return advice
}

function adviceFor(config: TsConfig, imports: Typed[], project: Project, shared: Set<string>) {
  const { root, file, folder } = project
  const hasFile = imports.every((item) => item.isOnlyInFolder) || seesFile(config, file)
  const needsFolder = ({ isOnlyInFolder, specifier }: Typed): boolean =>
    isOnlyInFolder || !hasFile || shared.has(patternOf(specifier))
  const inFolder = imports.filter((item) => item.file)
  const advice: string[] = []
  if (folder) {
    // Outside the root, a sheet whose name is its own takes no more `rootDirs`.
    const reached = inFolder.filter(
      (item) => needsFolder(item) || isWithin(root, item.target ?? ''),
    )
    advice.push(...rootDirsAdvice(config, reached, project, folder))
    advice.push(...folderAdvice(config, inFolder.filter(needsFolder), project, folder))
  }
  if (!hasFile && inFolder.length < imports.length) {
    advice.push(
      `TypeScript does not see the types in ${nameFrom(root, file)}. ` +
        `${editOf(config, project)} ${includeLine(config, [file], file)}`,
    )
  }
  return advice
}

/** What to paste into each TypeScript config that would miss the types, the app's own first. */
export function setUpAdvice(project: Project, imports: Typed[]): string[] {
  const byConfig = new Map<TsConfig, Typed[]>()
  const sheetsByPattern = new Map<string, Set<string>>()
  for (const item of imports) {
    for (const config of item.checkers ?? []) ensure(byConfig, config, () => []).push(item)
    if (!item.isOnlyInFolder) {
      ensure(sheetsByPattern, patternOf(item.specifier), () => new Set()).add(item.sheet)
    }
  }
  const shared = new Set([...sheetsByPattern].flatMap(([name, { size }]) => (size > 1 ? name : [])))
  return [...byConfig].flatMap(([config, checked]) => adviceFor(config, checked, project, shared))
}
