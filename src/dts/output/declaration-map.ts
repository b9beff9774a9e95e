import fs from 'node:fs'
import path from 'node:path'
import { encode } from '@jridgewell/sourcemap-codec'
import type { SourceMapSegment } from '@jridgewell/sourcemap-codec'
import { ensure } from '../../data/plain-data.js'
import { readText } from '../../problems/encoding.js'
import type { Position } from '../../problems/sheet-error.js'

// A declaration map takes "go to definition" on to the sheet. TypeScript finds it by its name, so
// the declarations need no comment for it, and are the same with and without one.

/** `module` is the name in the `declare module` around the key, if there is one. */
export type FindPlace = (keys: string[], module: string) => Promise<Position | undefined>

const OPENING = '{"version":3,"x_generator":"vite-plugin-style-exports",'
const STRING = /"(?:[^"\\]|\\.)*"/.source
const DECLARATION = new RegExp(
  `^( *)(?:readonly |(?:export |declare )?const |declare module |export \\{ _\\d+ as )(${STRING}|[^\\s:]+)`,
)

interface Declared {
  indent: number
  keys: string[]
  position?: Position
}

/** The keys that a line of ours declares. `next` tells which export a local `_0` stands for. */
function keysOf(line: string, name: string, next: string, outer: Declared | undefined): string[] {
  if (/^ *readonly /.test(line)) return [...(outer?.keys ?? []), name]
  if (/^ *export /.test(line)) return [name]
  const exported = /^_\d+$/.test(name) ? / as (\S+)/.exec(next)?.[1] : undefined
  return exported === undefined ? [] : [exported]
}

/** The map for the text of a declaration file. */
export async function declarationMap(file: string, text: string, find: FindPlace): Promise<string> {
  const sources = new Map<string, number>()
  const mappings: SourceMapSegment[][] = []
  const open: Declared[] = []
  const lines = text.split('\n')
  let module = ''
  for (const [index, line] of lines.entries()) {
    const [lead = '', spaces = '', written] = DECLARATION.exec(line) ?? []
    const indent = written ? spaces.length : line.search(/[}\]]|$/)
    const isClosing = !written && /^ *[}\]]/.test(line)
    while ((written || isClosing) && (open.at(-1)?.indent ?? -1) >= indent + Number(isClosing))
      open.pop()
    let columns = isClosing ? [line.length] : []
    if (written) {
      const name: string = written.startsWith('"') ? JSON.parse(written) : written
      if (line.startsWith('declare module')) module = name
      const isOpened = (later: string): boolean => /^ *export \{ _/.test(later)
      const next = name.startsWith('_') ? (lines.slice(index).find(isOpened) ?? '') : ''
      const keys = keysOf(line, name, next, open.at(-1))
      open.push({ indent, keys, position: await find(keys, module) })
      // TypeScript maps both ends of a name and of its statement, each by the next entry.
      columns = [lead.length - written.length, lead.length, line.length]
    }
    const position = index === 0 ? await find([], module) : open.at(-1)?.position
    if (index === 0) columns = [0]
    const { file: source, line: row = 1, column = 1 } = position ?? {}
    const number = source && ensure(sources, source, () => sources.size)
    mappings.push(
      typeof number === 'number' ? columns.map((at) => [at, number, row - 1, column - 1]) : [],
    )
  }
  const relative = (source: string): string =>
    path.relative(path.dirname(file), source).replaceAll('\\', '/')
  const fields = {
    file: path.basename(file),
    sources: [...sources.keys()].map(relative),
    names: [],
    mappings: encode(mappings),
  }
  return `${OPENING}${JSON.stringify(fields).slice(1)}\n`
}

/** Writes or removes the map of a declaration file, unless the one there is not ours. */
export function setMapOf(file: string, map: string | undefined): void {
  const current = readText(`${file}.map`)
  if (current === map || (current && !current.includes('"vite-plugin-style-exports"'))) return
  if (map === undefined) fs.rmSync(`${file}.map`, { force: true })
  else fs.writeFileSync(`${file}.map`, map)
}
