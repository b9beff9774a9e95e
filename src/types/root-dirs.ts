import fs from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import jsTokens from 'js-tokens'
import { readText } from '../core/problems/encoding.js'

interface TsConfig {
  extends?: string | string[]
  files?: string[]
  references?: Array<{ path: string }>
  compilerOptions?: { rootDirs?: string[] }
}

/** It may have comments and trailing commas. Throws if it is broken or not there. */
function readConfig(file: string): TsConfig {
  const tokens = [...jsTokens(readText(file) ?? '')]
    .filter(({ type }) => !/Comment$|^WhiteSpace$|^LineTerminatorSequence$/.test(type))
    .map(({ value }) => value)
  const isTrailing = (token: string, index: number): boolean =>
    token === ',' && /^[}\]]$/.test(tokens[index + 1] ?? '')
  return JSON.parse(tokens.filter((token, index) => !isTrailing(token, index)).join(''))
}

function nearestConfig(folder: string): string | undefined {
  const names = ['tsconfig.json', 'jsconfig.json'].map((name) => path.join(folder, name))
  const parent = path.dirname(folder)
  return names.find(fs.existsSync) ?? (parent === folder ? undefined : nearestConfig(parent))
}

function extended(name: string, from: string): string {
  const require = createRequire(from)
  try {
    return require.resolve(name)
  } catch {
    return require.resolve(`${name}/tsconfig.json`)
  }
}

/** As whole paths. `own` is the config that extends all the others. */
function rootDirsOf(file: string, own = file): string[] | undefined {
  const { compilerOptions, extends: bases = [] } = readConfig(file)
  const listed = compilerOptions?.rootDirs?.map((name) =>
    path.resolve(path.dirname(file), name.replace('${configDir}', path.dirname(own))),
  )
  return (
    listed ??
    [bases]
      .flat()
      .map((base) => rootDirsOf(extended(base, file), own))
      .findLast(Boolean)
  )
}

/** A config that only lists others, as Vite's templates have, stands for those. */
function configsFrom(file: string): string[] {
  const { files, references = [] } = readConfig(file)
  const others = references.map((reference) => {
    const target = path.resolve(path.dirname(file), reference.path)
    return target.endsWith('.json') ? target : path.join(target, 'tsconfig.json')
  })
  return files?.length === 0 && others.length > 0 ? others : [file, ...others]
}

function adviceFor(root: string, folder: string): string | undefined {
  const nearest = nearestConfig(root)
  const configs = nearest && path.relative(root, folder) ? configsFrom(nearest) : []
  const mergesFolder = (dirs: string[] = []): boolean =>
    dirs.some((own) => dirs.includes(path.join(folder, path.relative(root, own))))
  const ofApp = configs.filter((file) => file.endsWith('.app.json'))
  const candidates = ofApp.length > 0 ? ofApp : configs
  const [config] = candidates
  if (!config || candidates.some((file) => mergesFolder(rootDirsOf(file)))) return undefined

  const dirs = new Set([...(rootDirsOf(config) ?? []), path.resolve(root), folder])
  const nameFrom = (from: string, to: string): string =>
    path.relative(from, to).replaceAll('\\', '/') || '.'
  const list = [...dirs].map((dir) => JSON.stringify(nameFrom(path.dirname(config), dir)))
  return (
    `TypeScript does not see the types in ${nameFrom(root, folder)}. In ${nameFrom(root, config)}, ` +
    `or in the config that generates it, add to compilerOptions:\n  "rootDirs": [${list.join(', ')}]`
  )
}

/** What to add, if the project's TypeScript config does not lay the folder over the root. */
export function rootDirsAdvice(root: string, folder: string): string | undefined {
  try {
    return adviceFor(root, folder)
  } catch {
    // TypeScript reports a broken config, and a framework may not have generated its own yet.
    return undefined
  }
}
