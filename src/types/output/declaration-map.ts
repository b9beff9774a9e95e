import fs from 'node:fs'
import path from 'node:path'
import { encode } from '@jridgewell/sourcemap-codec'
import type { SourceMapSegment } from '@jridgewell/sourcemap-codec'
import { ensure } from '../../core/data/plain-data.js'
import { readText } from '../../core/problems/encoding.js'
import type { Position } from '../../core/problems/sheet-error.js'
import { nameFrom } from '../paths.js'

// A declaration map takes "go to definition" on to the sheet. TypeScript finds it by its name, so
// the declarations need no comment for it, and are the same with and without one.

/** `module` is the name in the `declare module` around the key, if there is one. */
export type FindPlace = (keys: string[], module: string) => Promise<Position | undefined>

const OPENING = '{"version":3,"x_generator":"vite-plugin-style-exports",'
const STRING = /"(?:[^"\\]|\\.)*"/.source
const DECLARATION = new RegExp(
  `^ *(readonly|(?:export |declare )?const|declare module|export \\{ _\\d+ as) (${STRING}|[^\\s:]+)`,
)

/** A name that a line declares, or the line that closes its type. */
interface Mention {
  row: number
  /** TypeScript looks up both ends of a name and of its statement, and each needs an entry. */
  columns: number[]
  keys: string[]
  module: string
}

/** Reads the keys off our own text, where each has a line, indented under its group. */
function mentionsIn(text: string): Mention[] {
  const mentions: Mention[] = [{ row: 0, columns: [0], keys: [], module: '' }]
  const open: Array<{ indent: number; keys: string[] }> = []
  let module = ''
  /** The keys of the last `const`. A local such as `_0` learns its name from the next export. */
  let constant: string[] = []
  text.split('\n').forEach((line, row) => {
    const indent = line.search(/\S/)
    const [lead = '', keyword, written] = DECLARATION.exec(line) ?? []
    if (!written && !/^ *[}\]]/.test(line)) return
    while ((open.at(-1)?.indent ?? -1) >= (written ? indent : indent + 1)) open.pop()
    let keys = open.at(-1)?.keys ?? []
    if (!written) return void mentions.push({ row, columns: [line.length], keys, module })

    const name: string = written.startsWith('"') ? JSON.parse(written) : written
    if (keyword === 'declare module') module = name
    else if (keyword === 'readonly') keys = [...keys, name]
    else if (keyword === 'export const') keys = [name]
    else if (keyword?.endsWith('const')) keys = constant = []
    else (keys = constant).push(name)
    open.push({ indent, keys })
    mentions.push({
      row,
      columns: [lead.length - written.length, lead.length, line.length],
      keys,
      module,
    })
  })
  return mentions
}

/** The map for the text of a declaration file. */
export async function declarationMap(file: string, text: string, find: FindPlace): Promise<string> {
  const sources = new Map<string, number>()
  const rows: SourceMapSegment[][] = []
  for (const { row, columns, keys, module } of mentionsIn(text)) {
    const { file: source, line = 1, column = 1 } = (await find(keys, module)) ?? {}
    if (source === undefined) continue
    const index = ensure(sources, source, () => sources.size)
    rows[row] = columns.map((at) => [at, index, line - 1, column - 1])
  }
  const fields = {
    file: path.basename(file),
    sources: [...sources.keys()].map((source) => nameFrom(path.dirname(file), source)),
    names: [],
    mappings: encode(Array.from(rows, (segments) => segments ?? [])),
  }
  return `${OPENING}${JSON.stringify(fields).slice(1)}\n`
}

/** Whether a declaration file has a map that is newer than the file, and than each sheet in it. */
export function hasCurrentMap(file: string): boolean {
  try {
    const { sources } = JSON.parse(readText(`${file}.map`) ?? '') as { sources: string[] }
    const timeOf = (name: string): number =>
      fs.statSync(path.resolve(path.dirname(file), name)).mtimeMs
    const written = timeOf(`${file}.map`)
    return timeOf(file) <= written && sources.every((name) => timeOf(name) < written)
  } catch {
    return false
  }
}

/** Writes or removes the map of a declaration file, unless another tool wrote the one there. */
export function setMapOf(file: string, map: string | undefined): void {
  const current = readText(`${file}.map`)
  if (current && !current.includes('"vite-plugin-style-exports"')) return
  if (map === undefined) fs.rmSync(`${file}.map`, { force: true })
  else if (map !== current || !hasCurrentMap(file)) fs.writeFileSync(`${file}.map`, map)
}
