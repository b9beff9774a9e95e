import path from 'node:path'
import { ensure } from '../../core/data/plain-data.js'
import { readText } from '../../core/problems/encoding.js'
import { DECLARATION_ENDING } from './sheet-references.js'

/** `a/b.ts` gives `a/b.d.ts`, and `a/B.vue` gives `a/B.vue.d.ts` or `a/B.d.ts`. */
const stemOf = (file: string): string =>
  file.replace(DECLARATION_ENDING, '').replace(/\.(?:[cm]?[jt]sx?|vue|svelte)$/, '')

function mappedSource(declaration: string): string | undefined {
  try {
    const map = JSON.parse(readText(`${declaration}.map`) ?? '') as {
      sources: string[]
      sourceRoot?: string
    }
    const [source, other] = map.sources
    if (source === undefined || other !== undefined) return undefined
    return path.resolve(declaration, '..', map.sourceRoot ?? '', source).replaceAll('\\', '/')
  } catch {
    return undefined
  }
}

/** Those with the highest score. */
function best<Item>(items: Item[], scoreOf: (item: Item) => number): Item[] {
  const highest = Math.max(...items.map(scoreOf))
  return items.filter((item) => scoreOf(item) === highest)
}

/**
 * For each declaration, the source that it was made from: by its map, or else the one whose path ends
 * most like its own. Among `src/index.ts` and `demo/index.ts`, the folder that explains more wins.
 */
export function originsOf(library: string, declarations: string[], sources: string[]) {
  const byName = new Map<string, string[]>()
  for (const source of sources) ensure(byName, path.basename(stemOf(source)), () => []).push(source)

  const candidates = declarations.map((declaration) => {
    const steps = stemOf(path.relative(library, declaration)).split(path.sep)
    // The library may have folders of its own around them, such as `esm/` or `types/`.
    const endings = steps.map((_, index) => `/${steps.slice(index).join('/')}`)
    const namesakes = (byName.get(steps.at(-1) ?? '') ?? []).map((source) => {
      const { length } = endings.find((ending) => stemOf(source).endsWith(ending)) ?? ''
      return { source, length, folder: stemOf(source).slice(0, -length) }
    })
    return { declaration, namesakes: best(namesakes, ({ length }) => length) }
  })

  const counts = new Map<string, number>()
  for (const { folder } of candidates.flatMap(({ namesakes }) => namesakes)) {
    counts.set(folder, (counts.get(folder) ?? 0) + 1)
  }
  return new Map(
    candidates.map(({ declaration, namesakes }) => {
      const mapped = mappedSource(declaration)
      const likeliest = best(namesakes, ({ folder }) => counts.get(folder) ?? 0)
      return [declaration, mapped ? [mapped] : likeliest.map(({ source }) => source)]
    }),
  )
}
