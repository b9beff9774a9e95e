import path from 'node:path'
import { readText } from '../../core/problems/encoding.js'
import { SheetError } from '../../core/problems/sheet-error.js'
import { isVirtual } from '../../core/request/facade-id.js'
import { withoutQuery } from '../../core/request/parse-request.js'
import { isGenerated } from '../output/declarations.js'
import { nameFrom } from '../paths.js'
import type { ImportedSheet, SheetReader } from '../sheet-reader.js'
import { originsOf } from './origins.js'
import { placeFor, requestIn, sheetDeclaration } from './sheet-declaration.js'
import { needsSheet, referencesIn } from './sheet-references.js'
import type { Reference } from './sheet-references.js'
import { ImportTracer } from './trace-import.js'

export interface Library {
  root: string
  folder: string
  declarations: string[]
  /** The project's sources, without the library's own files. */
  sources: string[]
  reader: SheetReader
  literals: boolean
}

/** What must change in a library's folder. Nothing may be written if there are errors. */
export interface LibraryPlan {
  /** The text of each file, or `undefined` for one of ours that nothing imports any more. */
  files: Map<string, string | undefined>
  errors: unknown[]
}

/** Only the project itself has these. */
const OUR_DIRECTIVE =
  /^\/\/\/\s*<reference\s+(?:types=["']vite-plugin-style-exports\/client|path=["'][^"']*\bstyle-exports\.d\.ts)["'][^>]*>/gm

const lineAt = (text: string, offset: number): number => text.slice(0, offset).split('\n').length

/** Works out how a library's declarations can do without its sheets, and without this package. */
export async function planLibrary(library: Library): Promise<LibraryPlan> {
  const { root, folder, reader, sources, literals } = library
  const texts = new Map(library.declarations.map((file) => [file, readText(file) ?? '']))
  const plan: LibraryPlan = { files: new Map(), errors: [] }
  for (const [file, text] of texts) {
    if (requestIn(text)) plan.files.set(path.resolve(file), undefined)
    // A dts plugin may have copied the project's own types file, which nothing imports.
    if (requestIn(text) || isGenerated(text)) texts.delete(file)
  }
  const tracer = new ImportTracer(originsOf(folder, [...texts.keys()], sources), sources, reader)
  const nameOf = ({ file }: ImportedSheet): string =>
    isVirtual(file)
      ? withoutQuery(file).replace('\0', '')
      : `./${nameFrom(root, withoutQuery(file))}`

  /** What to put in the place of a reference; `undefined` to leave it. */
  async function replacementOf(reference: Reference, file: string): Promise<string | undefined> {
    const own = path.resolve(file, '..', reference.specifier).replace(/\.([cm]?)js$/, '.d.$1ts')
    const earlier = plan.files.has(own) ? requestIn(readText(own)) : undefined
    if (!earlier && !needsSheet(reference, file)) return undefined
    if (reference.bindsNothing) return ''

    const specifier = earlier ?? reference.specifier
    const at = { file, line: lineAt(texts.get(file) ?? '', reference.start) }
    const [sheet, ...others] = earlier
      ? await tracer.resolveAll([{ specifier, importer: `${root}/index.ts` }])
      : await tracer.trace(specifier, file)
    if (!sheet) {
      const remedy =
        'Build the declarations again, or pass --root with the folder of their sources.'
      throw new SheetError(`Cannot find the sheet behind "${specifier}". ${remedy}`, at)
    }
    if (others.length > 0) {
      const names = [sheet, ...others].map(nameOf).join(' or ')
      const remedy =
        'Rename one, import them by an alias, or write a declaration and its map for each source.'
      throw new SheetError(`"${specifier}" may mean ${names}. ${remedy}`, at)
    }
    const request = nameOf(sheet) + specifier.slice(withoutQuery(specifier).length)
    const place = placeFor(request, file)
    const text = await sheetDeclaration(request, sheet, literals)
    if (!text)
      throw new SheetError(`"${specifier}" exports nothing. For its data, add ?export.`, at)
    plan.files.set(place.file, text)
    return earlier && own === place.file ? undefined : JSON.stringify(place.specifier)
  }

  async function rewrite(file: string, original: string): Promise<void> {
    let text = original
    for (const reference of referencesIn(original).reverse()) {
      const replacement = await replacementOf(reference, file).catch(
        (error: unknown) => void plan.errors.push(error),
      )
      if (replacement !== undefined)
        text = text.slice(0, reference.start) + replacement + text.slice(reference.end)
    }
    const general = original.indexOf('CSSPropertiesExportedData')
    if (general >= 0 && !original.includes('interface CSSPropertiesExportedData')) {
      const message =
        "This type comes from the plugin's general types, which the library's users do not have. Set dts: true, and build the declarations again."
      plan.errors.push(new SheetError(message, { file, line: lineAt(original, general) }))
    }
    text = text.replace(OUR_DIRECTIVE, '')
    if (text === original) return
    // With no import left, TypeScript would take the file's declarations for global ones.
    const isModule = (code: string): boolean => /^(?:im|ex)port\b/m.test(code)
    plan.files.set(file, isModule(original) && !isModule(text) ? `${text}\nexport {};\n` : text)
  }

  await Promise.all(Array.from(texts, ([file, text]) => rewrite(file, text)))
  return plan
}
