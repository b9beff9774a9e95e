import { SourceMap } from 'node:module'
import type { SourceMapPayload, SourceMapping } from 'node:module'
import path from 'node:path'
import { fileURLToPath } from 'node:url'
import type { AnyNode, Node, Root } from 'postcss'
import { normalizePath } from 'vite'
import type { MappedSheet } from '../../types/sheet-reader.js'
import { parseSheet } from '../../core/extract/css-text.js'
import { blankOrdinaryRules } from '../../core/extract/blank-ordinary-rules.js'
import { ensure } from '../../core/data/plain-data.js'
import type { Position } from '../../core/problems/sheet-error.js'
import { preprocessorOf } from '../../core/request/languages.js'
import { withoutQuery } from '../../core/request/parse-request.js'
import type { Session } from '../session.js'
import { compileMapped } from './diagnose.js'
import { undoAdditionalData } from '../../readers/variables/preprocessor-options.js'

export function headOf(some: Node): string {
  const node = some as AnyNode
  if (node.type === 'rule') return node.selector
  if (node.type === 'decl') return `${node.prop}: ${node.value}`
  return node.type === 'atrule' ? `@${node.name} ${node.params}`.trim() : ''
}

/** The same for a node in any compile of the sheet: no values, since `url()` differs. */
function signatureOf(node: AnyNode): string {
  const own = node.type === 'decl' ? node.prop : headOf(node)
  const parent = node.parent ? headOf(node.parent) : ''
  return `${parent.slice(0, 500)}{${own.slice(0, 500)}`.replace(/[\s"']/g, '').toLowerCase()
}

/** Each node in order, on a stack of its own, since a sheet may be in error for its depth. */
function* nodesOf(root: Node): Generator<AnyNode> {
  const pending = [root as AnyNode]
  for (let node = pending.pop(); node; node = pending.pop()) {
    yield node
    if ('nodes' in node) for (const child of node.nodes?.toReversed() ?? []) pending.push(child)
  }
}

function fileOf(source: string, from: string): string {
  const file = source.startsWith('file:') ? fileURLToPath(source) : withoutQuery(source)
  return normalizePath(path.resolve(path.dirname(from), file))
}

async function positionsBySignature(session: Session, file: string) {
  const positions = new Map<string, Array<{ position: Position | undefined; isBlanked: boolean }>>()
  const roots: Root[] = []
  const files: string[] = []
  for (const { code, map, sheet, deps = [] } of await compileMapped(session, file)) {
    const root = parseSheet(code)
    roots.push(root)
    files.push(...Array.from(deps, normalizePath))
    const payload = (typeof map === 'string' ? JSON.parse(map) : map) as SourceMapPayload
    const sourceMap = new SourceMap(payload)
    const undo = await undoAdditionalData(sheet, session.config)
    const blanked = blankOrdinaryRules(code)
    for (const node of nodesOf(root)) {
      const { line = 1, column = 1, offset = 0 } = node.source?.start ?? {}
      const entry = sourceMap.findEntry(line - 1, column - 1) as Partial<SourceMapping>
      const { originalSource, originalLine = 0, originalColumn = 0 } = entry
      const origin =
        originalSource && entry.generatedLine === line - 1 && fileOf(originalSource, file)
      // What plain CSS imports from a preprocessor arrives without a map.
      const isMapped = origin && (preprocessorOf(sheet.id) || !preprocessorOf(origin))
      const position = isMapped
        ? undo({ file: origin, line: originalLine + 1, column: originalColumn + 1 })
        : undefined
      ensure(positions, signatureOf(node), () => []).push({
        position,
        isBlanked: blanked[offset] === ' ',
      })
    }
  }
  return { positions, roots, files }
}

/** Finds a node again in a compile that has a source map: the nth of those that look the same. */
export async function mapSheet(session: Session, file: string): Promise<MappedSheet> {
  const mapped = await positionsBySignature(session, file).catch(() => undefined)
  const { positions, roots = [], files = [] } = mapped ?? {}
  const twinsByRoot = new Map<Node, Map<string, Node[]>>()
  const twinsIn = (root: Node): Map<string, Node[]> => {
    const twins = new Map<string, Node[]>()
    for (const node of nodesOf(root)) ensure(twins, signatureOf(node), () => []).push(node)
    return twins
  }
  const locate = (node: Node): Position | undefined => {
    const signature = signatureOf(node as AnyNode)
    const twins = ensure(twinsByRoot, node.root(), () => twinsIn(node.root())).get(signature)
    const all = positions?.get(signature) ?? []
    // The node's own tree may lack the rules that `blankOrdinaryRules` takes out.
    const candidates = [all, all.filter(({ isBlanked }) => !isBlanked)].find(
      ({ length }) => length === twins?.length,
    )
    const position = candidates?.[twins?.indexOf(node) ?? 0]?.position
    return position?.line ? position : undefined
  }
  return { roots, files, locate }
}
