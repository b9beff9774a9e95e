import type { TypesFolder } from './output/types-folder.js'
import type { FoundImport } from './sources/scan-project.js'
import { checkersFor } from './tsconfig/checkers.js'
import { resolvesAsNodeEsm } from './tsconfig/ts-configs.js'
import type { Typed } from './types-plan.js'

export type LocatedImport = FoundImport & Pick<Typed, 'target' | 'file' | 'checkers'>

/** Adds to each import the configs that check it, and the place of its declaration in the folder. */
export function locateImports(
  found: FoundImport[],
  root: string,
  folder: TypesFolder | undefined,
): LocatedImport[] {
  const checkersOf = checkersFor(root)
  const located = found.map((item) => ({
    ...item,
    target: folder?.targetOf(item),
    checkers: checkersOf(item),
  }))
  // One name serves all that import a sheet, since TypeScript stops at the first that it finds.
  const forNodeEsm = new Set(
    located
      .filter(({ checkers, importer }) =>
        checkers.some((config) => resolvesAsNodeEsm(config, importer)),
      )
      .map(({ target }) => target),
  )
  return located.map(({ target, ...item }) => ({
    ...item,
    target,
    file: target && folder?.fileFor(target, forNodeEsm.has(target)),
  }))
}
