import { readText } from '../../core/problems/encoding.js'
import { withAdditionalData } from '../../readers/variables/preprocessor-options.js'
import type { Session } from '../session.js'

const STATEMENT = /@(?:use|forward|import|require)\b[^;{\n]*/g
const QUOTED = /(["'])(.+?)\1/g

/**
 * A compile that fails does not tell which files it read, and an edit to any of them may correct the fault.
 * This follows the text of the imports, so it can name a file too many or miss a computed one.
 */
export async function likelyImports(
  sheet: string,
  { config, compilers }: Session,
): Promise<Set<string>> {
  const files = new Set([sheet])
  for (const id of files) {
    const source = readText(id) ?? ''
    const text = id === sheet ? await withAdditionalData({ id, source }, config) : source
    for (const [statement] of text.matchAll(STATEMENT)) {
      for (const [, , specifier = ''] of statement.matchAll(QUOTED)) {
        const file = await compilers.resolveSheet(specifier, id).catch(() => undefined)
        if (file && !file.includes('/node_modules/')) files.add(file)
      }
    }
  }
  return files
}
