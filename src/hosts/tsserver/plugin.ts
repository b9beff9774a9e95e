import type ts from 'typescript'
import { messageOf } from '../../core/problems/sheet-error.js'
import { isGenerated } from './declared-keys.js'
import { KeySearch } from './key-search.js'
import type { Search } from './key-search.js'
import type { TypeScript } from './workspace.js'

type Service = ts.LanguageService

function withSheets(ts: TypeScript, info: ts.server.PluginCreateInfo): Service {
  const service = info.languageService

  /** A fault of ours is logged, and the request gets the fallback's answer. */
  function guarded<Result>(task: () => Result, fallback: (error: unknown) => Result): Result {
    try {
      return task()
    } catch (error) {
      if (error instanceof ts.OperationCanceledException) throw error
      info.project.projectService.logger.info(
        `vite-plugin-style-exports: ${(error as Error).stack}`,
      )
      return fallback(error)
    }
  }

  const reachesTypes = (spans: readonly ts.DocumentSpan[]): boolean =>
    spans.some(({ fileName }) => isGenerated(service.getProgram()?.getSourceFile(fileName)))

  const getRenameInfo: Service['getRenameInfo'] = (file, position, preferences) => {
    const answer = service.getRenameInfo(file, position, preferences)
    if (!answer.canRename || answer.fileToRename) return answer
    const { providePrefixAndSuffixTextForRename: keepsAliases } = (preferences ??
      {}) as ts.UserPreferences
    const search: Search<ts.RenameLocation> = (from, at) =>
      service.findRenameLocations(from, at, false, false, keepsAliases)
    const spans = search(file, position) ?? []
    if (!reachesTypes(spans)) return answer
    const reason = guarded(
      () => {
        const [first] = KeySearch.from(ts, info, spans, search)?.obstacles() ?? []
        return first
      },
      (error) => `vite-plugin-style-exports failed. ${messageOf(error)}`,
    )
    const name = answer.displayName.replace(/^"|"$/g, '')
    return reason
      ? { canRename: false, localizedErrorMessage: `Cannot rename "${name}": ${reason}` }
      : answer
  }

  const findRenameLocations = (file: string, position: number, ...rest: unknown[]) => {
    const search: Search<ts.RenameLocation> = (from, at) =>
      service.findRenameLocations(from, at, ...(rest as [boolean, boolean, ts.UserPreferences]))
    const spans = search(file, position)
    if (!spans || !reachesTypes(spans)) return spans
    return guarded(
      () => {
        const found = KeySearch.from(ts, info, spans, search)
        return found ? [...found.inScripts(spans), ...found.inSheets()] : spans
      },
      // To change nothing is better than to change the scripts alone.
      () => [],
    )
  }

  const findReferences: Service['findReferences'] = (file, position) => {
    const symbols = service.findReferences(file, position)
    const entriesOf = (some: ts.ReferencedSymbol[] = []) =>
      some.flatMap(({ references }) => references)
    const [first] = symbols ?? []
    const spans = entriesOf(symbols)
    if (!first || !reachesTypes(spans)) return symbols
    return guarded(
      () => {
        const found = KeySearch.from(ts, info, spans, (from, at) =>
          entriesOf(service.findReferences(from, at)),
        )
        if (!found) return symbols
        const inSheets = found.inSheets().map((span) => ({ ...span, isWriteAccess: false }))
        return [
          { definition: first.definition, references: [...inSheets, ...found.inScripts(spans)] },
        ]
      },
      () => symbols,
    )
  }

  return { ...service, getRenameInfo, findRenameLocations, findReferences }
}

/** The plugin gets a copy of `info`, since the next plugin may put its own service there. */
export function init({ typescript }: { typescript: TypeScript }): ts.server.PluginModule {
  return { create: (info) => withSheets(typescript, { ...info }) }
}
