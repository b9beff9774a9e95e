import path from 'node:path'
import { preprocessorOf } from '../../core/request/languages.js'
import type { ImportedSheet } from '../sheet-reader.js'
import { blankComments } from './comments.js'
import type { SheetText } from './comments.js'
import { sheetTextsOf } from './source-tree.js'

const IMPORT = /@(?:use|forward|import|require)\b(?:\s*\([^)]*\))?\s*((?:,\s*|[^;\n])*)/g
/** One item of a list. Indented Sass, Stylus and `url()` need no quotes. */
const SPECIFIER = /(?:url\(\s*)?(?:"([^"]*)"|'([^']*)'|([^\s"',()]+))\s*\)?(?:\s*,\s*|[^]*)/gy
const NOT_A_FILE = /^(?:sass:|https?:|data:|\/\/)/

function specifiersIn(sheet: SheetText): string[] {
  if (sheet.text.search(IMPORT) < 0) return []
  return [...blankComments(sheet).matchAll(IMPORT)]
    .flatMap(([, list = '']) => [...list.matchAll(SPECIFIER)])
    .map(([, ...spellings]) => spellings.find(Boolean) ?? '')
    .filter((specifier) => !NOT_A_FILE.test(specifier))
}

/**
 * A sheet and all that it imports, packages included, by the text of the imports. A build does not
 * tell which files its compile read. `isComplete` is false if an import could not be followed.
 */
export async function importedFiles(
  sheet: ImportedSheet,
  starts: string[],
): Promise<{ files: string[]; isComplete: boolean }> {
  const files = new Set(starts)
  let isComplete = true
  for (const file of files) {
    for (const { text, language } of sheetTextsOf(file)) {
      const whole = file === sheet.file ? await sheet.withAdditionalData(text, language) : text
      for (const specifier of specifiersIn({ text: whole, language })) {
        const found = await sheet.resolveImport(specifier, file)
        if (found) files.add(found)
        // Beside `a.css`, a preprocessor would take `a.scss` for `a`.
        const mayBeOther =
          preprocessorOf(file) && !path.extname(specifier) && found?.endsWith('.css')
        if (!found || mayBeOther) isComplete = false
      }
    }
  }
  return { files: [...files], isComplete }
}
