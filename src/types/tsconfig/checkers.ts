import fs from 'node:fs'
import path from 'node:path'
import { ensure } from '../../core/data/plain-data.js'
import { readText } from '../../core/problems/encoding.js'
import { foldersFrom, isWithin } from '../paths.js'
import type { FoundImport } from '../sources/scan-project.js'
import { TsConfigs } from './ts-configs.js'
import type { TsConfig } from './ts-configs.js'

const SETTINGS = /^(?:package\.json|vite\.config\.\w+)$/

/** The files that make a folder a project of its own. */
export function projectFilesIn(folder: string): string[] {
  const names = fs.existsSync(folder) ? fs.readdirSync(folder) : []
  return names.filter((name) => SETTINGS.test(name)).map((name) => path.join(folder, name))
}

/** The folders that hold a file, and not the root: those of a nested project or a linked package. */
export const foldersApartFrom = (root: string, file: string): string[] =>
  foldersFrom(path.dirname(file)).filter((folder) => !isWithin(folder, root))

/** Gives a function for the configs that need a project's types for an import. */
export function checkersFor(root: string): (found: FoundImport) => TsConfig[] {
  const configs = new TsConfigs()
  const known = new Map<string, boolean>()
  /** A package or a nested app that has the plugin writes types of its own. */
  const hasOwnTypes = ({ file }: TsConfig): boolean =>
    ensure(known, file, () =>
      foldersApartFrom(root, file)
        .flatMap(projectFilesIn)
        .some((settings) => readText(settings)?.includes('vite-plugin-style-exports')),
    )
  return ({ importer, via }) => {
    const all = [...(via ? configs.checking(via) : []), ...configs.checking(importer)]
    return [...new Set(all)].filter((config) => !hasOwnTypes(config))
  }
}
