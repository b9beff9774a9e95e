import type { PreprocessCSSResult } from 'vite'
import { findEncodingError } from '../../problems/encoding.js'
import { SheetError } from '../../problems/sheet-error.js'
import { isExportable } from '../../request/languages.js'
import { withoutQuery } from '../../request/parse-request.js'
import type { Session } from '../session.js'
import type { Profile } from './compilers.js'
import { changeOptions, QUIET, withAdditionalData } from './preprocessor-options.js'
import { readSources } from './sources.js'
import type { SheetSource } from './sources.js'

// Only a sheet with a problem is compiled here, so source maps cost the others nothing.

const mapped: Profile = async (config) => ({
  devSourcemap: true,
  // Vite skips PostCSS when it has no plugin, and then plain CSS gets no map.
  postcss: { plugins: [{ postcssPlugin: 'style-exports:map', Once() {} }] },
  // Vite maps `additionalData` in only some of its forms. As a function of ours, it never does.
  preprocessorOptions: changeOptions(config, (_, language) => ({
    ...QUIET,
    additionalData: (source, id) => withAdditionalData({ id, source }, config, language),
  })),
})

/** The files on disk, compiled with a source map and without the project's plugins. */
export async function compileMapped(
  { config, compilers }: Session,
  file: string,
): Promise<Array<PreprocessCSSResult & { sheet: SheetSource }>> {
  // A built sheet's own source map would lead on to files that the user does not have.
  const sheets = (await readSources(file, config)).map(({ id, source }) => ({
    id,
    source: source.replaceAll('# sourceMappingURL=', '  sourceMappingURL='),
  }))
  return Promise.all(
    sheets.map(async (sheet) => ({ ...(await compilers.compile(mapped, sheet)), sheet })),
  )
}

/** Looks through a sheet and all that it imports for a file that is not in UTF-8. */
export async function diagnoseEncoding(
  session: Session,
  file: string,
  legacy: boolean,
): Promise<SheetError | undefined> {
  const own = findEncodingError([file], legacy)
  if (own) return own
  const files = await compileMapped(session, file).then(
    (results) => results.flatMap(({ sheet, deps = [] }) => [withoutQuery(sheet.id), ...deps]),
    (error) =>
      error instanceof SheetError && error.at && 'file' in error.at ? [error.at.file] : [],
  )
  return findEncodingError(files.filter(isExportable), legacy)
}
