import type { Node } from 'postcss'
import { readText } from '../../core/problems/encoding.js'
import { ensure } from '../../core/data/plain-data.js'
import type { Session } from '../session.js'
import { mapSheet } from './locate.js'

/** Built and vendored sheets start with a licence banner. */
const isBuilt = (file: string): boolean => (readText(file) ?? '').slice(0, 200).includes('/*!')

/**
 * Tells the nodes that the user wrote from those of a package or a generator. With `mayBeGenerated`,
 * a node that no file has is a generator's.
 */
export async function authorshipOf(session: Session, sheet: string, mayBeGenerated: boolean) {
  const { locate } = await mapSheet(session, sheet)
  const files = new Map<string, boolean>()
  const isOwnFile = (file: string): boolean =>
    ensure(files, file, () => !file.includes('/node_modules/') && !isBuilt(file))
  return (node: Node): boolean => {
    const file = locate(node)?.file ?? (mayBeGenerated ? undefined : node.source?.input.file)
    return file ? isOwnFile(file) : !mayBeGenerated && isOwnFile(sheet)
  }
}
