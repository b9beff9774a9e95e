import type { PreprocessCSSResult } from 'vite'
import { findEncodingError } from '../../core/problems/encoding.js'
import { SheetError } from '../../core/problems/sheet-error.js'
import { isExportable } from '../../core/request/languages.js'
import { withoutQuery } from '../../core/request/parse-request.js'
import type { Session } from '../session.js'
import { AdditionalDataLoop } from './compile-error.js'
import type { Profile } from '../sheet/own/compilers.js'
import {
  changeOptions,
  QUIET,
  withAdditionalData,
} from '../../readers/variables/preprocessor-options.js'
import { readSources } from '../sheet/own/sources.js'
import type { SheetSource } from '../../core/request/sheet-source.js'

// Only a sheet with a problem is compiled here, so source maps cost the others nothing.

const mapped: Profile = async (config) => ({
  devSourcemap: true,
  // Vite skips PostCSS when it has no plugin, and then plain CSS gets no map.
  postcss: { plugins: [{ postcssPlugin: 'style-exports:map', Once() {} }] },
  // Vite's map allows for `additionalData` only if that is a string. As a function it never does,
  // so `undoAdditionalData` can always take it out.
  preprocessorOptions: changeOptions(config, (_, language) => ({
    ...QUIET,
    additionalData: (source, id) => withAdditionalData({ id, source }, config, language),
  })),
})

/** The files on disk, compiled with a source map and without the project's plugins. */
export async function compileMapped(
  { compilers }: Session,
  file: string,
): Promise<Array<PreprocessCSSResult & { sheet: SheetSource }>> {
  // A built sheet's own source map would lead on to files that the user does not have.
  const sheets = (await readSources(file, compilers)).map(({ id, source }) => ({
    id,
    source: source.replaceAll('# sourceMappingURL=', '  sourceMappingURL='),
  }))
  return Promise.all(
    sheets.map((sheet) =>
      compilers.inTurn(sheet.id, async () => ({
        ...(await compilers.compile(mapped, sheet)),
        sheet,
      })),
    ),
  )
}

/**
 * Looks for a cause that a compiler's own message does not name: a file that is not in UTF-8, in the
 * sheet or all that it imports, or a loop through `additionalData`.
 */
export async function diagnose(
  session: Session,
  file: string,
  legacy: boolean,
): Promise<SheetError | undefined> {
  const own = findEncodingError([file], legacy)
  if (own) return own
  let files: string[] = []
  try {
    const results = await compileMapped(session, file)
    files = results.flatMap(({ sheet, deps = [] }) => [withoutQuery(sheet.id), ...deps])
  } catch (error) {
    if (error instanceof AdditionalDataLoop) return error
    if (error instanceof SheetError && error.at && 'file' in error.at) files = [error.at.file]
  }
  return findEncodingError(files.filter(isExportable), legacy)
}
