import fs from 'node:fs'
import path from 'node:path'
import { createFilesMatcher, parseTsconfig } from 'get-tsconfig'
import type { TsConfigJsonResolved } from 'get-tsconfig'
import { ensure } from '../../core/data/plain-data.js'
import { readText } from '../../core/problems/encoding.js'
import { foldersFrom } from '../paths.js'

export interface TsConfig {
  file: string
  /** With what it extends. Its paths are relative to its own folder. */
  config: TsConfigJsonResolved
  includes(file: string): boolean
}

export const withMatcher = (file: string, config: TsConfigJsonResolved): TsConfig => {
  const match = createFilesMatcher({ path: file, config }, true)
  return { file, config, includes: (source) => match(source) !== undefined }
}

/** A config, and all that it refers to. */
function configsFrom(first: string): TsConfig[] {
  const files = new Set([first])
  const configs: TsConfig[] = []
  for (const file of files) {
    try {
      const config = parseTsconfig(file)
      configs.push(withMatcher(file, config))
      for (const reference of config.references ?? []) {
        const target = path.resolve(path.dirname(file), reference.path)
        files.add(target.endsWith('.json') ? target : path.join(target, 'tsconfig.json'))
      }
    } catch {
      // TypeScript reports a broken config, and a framework may not have generated its own yet.
    }
  }
  return configs
}

/** Whether TypeScript resolves the imports of this file as Node does for an ES module. */
export function resolvesAsNodeEsm({ config }: TsConfig, file: string): boolean {
  const { module = '', moduleResolution = module } = config.compilerOptions ?? {}
  if (!/^node(?:1[6-9]|2\d|next)$/i.test(moduleResolution)) return false
  if (/\.[cm][jt]s$/.test(file)) return /\.m[jt]s$/.test(file)
  const manifest = foldersFrom(path.dirname(file))
    .map((folder) => path.join(folder, 'package.json'))
    .find(fs.existsSync)
  return /"type"\s*:\s*"module"/.test((manifest && readText(manifest)) ?? '')
}

/** The TypeScript configs on disk at one moment. */
export class TsConfigs {
  readonly #byFolder = new Map<string, TsConfig[][]>()

  /** Those that check a source: of the nearest `tsconfig.json` that has any, as in an editor. */
  checking(source: string): TsConfig[] {
    // An editor or a framework's checker takes scripts and components along with the TypeScript.
    const name = /\.[cm]?tsx?$/.test(source) ? source : `${source}.ts`
    for (const configs of this.#around(path.dirname(source))) {
      const found = configs.filter(({ includes }) => includes(name) || includes(source))
      // A config that lists its entries checks all that they import.
      const listing = configs.filter(({ config }) => config.files?.length && !config.include)
      if (found.length + listing.length > 0) return found.length > 0 ? found : listing
    }
    return []
  }

  #around(folder: string): TsConfig[][] {
    return ensure(this.#byFolder, folder, () => {
      const own = ['tsconfig.json', 'jsconfig.json']
        .map((name) => path.join(folder, name))
        .find(fs.existsSync)
      const parent = path.dirname(folder)
      return [
        ...(own ? [configsFrom(own)] : []),
        ...(parent === folder ? [] : this.#around(parent)),
      ]
    })
  }
}
