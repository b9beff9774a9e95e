import path from 'node:path'
import type { TypesFolder } from '../output/types-folder.js'
import { foldersFrom, isWithin } from '../paths.js'
import type { TsConfig } from './ts-configs.js'

// For a relative import, TypeScript takes the longest of `rootDirs` that holds the imported path,
// and looks for the rest of that path under each of the others.

export const rootDirsOf = ({ file, config }: TsConfig): string[] =>
  (config.compilerOptions?.rootDirs ?? []).map((name) => path.resolve(path.dirname(file), name))

const longestOf = (dirs: string[], target: string): string | undefined =>
  foldersFrom(path.dirname(target)).find((folder) => dirs.includes(folder))

/** The config's `rootDirs`, and after them what it lacks to find the declarations of these paths. */
export function neededRootDirs(config: TsConfig, targets: string[], folder: TypesFolder): string[] {
  const dirs = rootDirsOf(config)
  for (const target of targets) {
    const mirrored = folder.mirrorOf(target)
    const leadsThere = (dir: string): boolean =>
      path.join(folder.mirrorOf(dir), path.relative(dir, target)) === mirrored
    if (mirrored === target) continue
    let base = longestOf(dirs, target)
    if (base === undefined || !leadsThere(base)) {
      // A package starts at its config. From the app, linked packages share the folder above them
      // all, or TypeScript would take `src/a.css` of one for that of another.
      const starts = [path.dirname(config.file), ...foldersFrom(folder.root)]
      base = starts.find((dir) => isWithin(dir, target) && leadsThere(dir)) ?? folder.root
      dirs.push(base)
    }
    if (!dirs.includes(folder.mirrorOf(base))) dirs.push(folder.mirrorOf(base))
  }
  return dirs
}

/** Pairs of imported paths, of which TypeScript would give the first the declaration of the second. */
export function mistakenPaths(dirs: string[], targets: string[], folder: TypesFolder): string[][] {
  const byMirror = new Map(targets.map((target) => [folder.mirrorOf(target), target]))
  return targets.flatMap((target) => {
    const rest = path.relative(longestOf(dirs, target) ?? '', target)
    const taken = dirs.map((dir) => byMirror.get(path.join(dir, rest))).find(Boolean)
    return taken && taken !== target ? [[target, taken]] : []
  })
}
