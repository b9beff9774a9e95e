import { ensure } from '../../core/data/plain-data.js'
import { isFacade } from '../../core/request/facade-id.js'
import type { Session } from '../session.js'
import { unsupported } from './unsupported.js'

// `vitest related` and `--changed` follow imports only to files on disk, so they stop at a facade.
// They do find the modules that import it, so those count as changed when its sheet does.

export interface Vitest {
  config: {
    root: string
    related?: string[]
    changed?: boolean | string
    forceRerunTriggers: string[]
  }
  /** From Vitest 4.1. */
  vcs?: { findChangedFiles(from: { root: string; changedSince: unknown }): Promise<string[]> }
}

/** For each file that a facade reads, the modules that import that facade. */
async function importersByFile(session: Session) {
  // Vitest asks before the server has started its plugins.
  const { server } = session
  await (server?.environments?.client ?? server)?.pluginContainer.buildStart({})
  const graph = session.graph('ssr')
  const byFile = new Map<string, Set<string>>()
  const broken = new Set<string>()
  const follow = async (specifier: string, importer: string): Promise<void> => {
    const id = await graph?.resolve(specifier, importer)
    if (!id || !isFacade(id, session.config.root)) return
    await graph?.load(id)
    for (const file of graph?.facades.get(id)?.files ?? []) {
      ensure(byFile, file, () => new Set()).add(importer)
    }
  }
  const { scannerFor } = await import('../types/scanner.js')
  const imports = await scannerFor(session)()
  await Promise.all(
    imports.map(({ specifier, importer }) =>
      follow(specifier, importer).catch(() => void broken.add(importer)),
    ),
  )
  return { byFile, broken }
}

/** Adds those modules to the files that Vitest was given, if it was given any. */
export async function widenRelated({ config, vcs }: Vitest, session: Session): Promise<void> {
  if (!config.related && !config.changed) {
    if (process.argv[2] !== 'related') return
    const change = 'keeps the files of "vitest related" in a place that we do not know'
    throw new Error(unsupported(change, 'the tests of an edited sheet would not run', 'Vitest'))
  }
  const { byFile, broken } = await importersByFile(session)
  const changed =
    config.related ??
    (await vcs?.findChangedFiles({ root: config.root, changedSince: config.changed }))
  if (!changed) {
    // An earlier Vitest does not tell what has changed, so there a sheet runs all tests.
    const { escapePath } = await import('tinyglobby')
    config.forceRerunTriggers = [
      ...config.forceRerunTriggers,
      ...[...byFile.keys()].map(escapePath),
    ]
    return
  }
  const importers = changed.flatMap((file) => [...(byFile.get(file) ?? [])])
  // A sheet that fails does not tell what it reads, and its tests should show the failure.
  config.related = [...new Set([...changed, ...importers, ...(changed.length > 0 ? broken : [])])]
}
