import { packageOf } from '../places/source-tree.js'
import { isSourceFile } from '../sources/source-files.js'
import { scriptTextOf } from '../written/script-text.js'
import type { Finding } from './checked-project.js'
import { doubtsIn } from './doubts.js'
import { isSilenced } from './ignore-comment.js'
import { markSetByPackages } from './package-properties.js'
import { propertiesSetIn, UnsetProperties } from './set-properties.js'
import type { ReadProject } from './sheet-imports.js'
import { markSetBySheets } from './sheet-properties.js'

const WITHOUT_FALLBACK = /\bvar\(\s*(--[\w\x80-\uffff-]+)\s*\)/gi

function markSetBySources(unset: UnsetProperties, { files }: ReadProject): void {
  for (const file of [...files.sources, ...files.others]) {
    if (unset.size === 0) return
    const source = files.textOf(file)
    // Astro makes a custom property of each key of that object.
    const keys = source.includes('define:vars') ? source.match(/[\w-]+/g) : null
    for (const key of keys ?? []) unset.markSet(`--${key}`)
    if (!source.includes('--')) continue
    const text = isSourceFile(file) ? scriptTextOf(source, file).text : source
    for (const { name } of propertiesSetIn(text)) unset.markSet(name)
  }
}

/** Each import of a source or of a sheet that may be of a package, with its importer. */
function bareImports({ files, reached }: ReadProject): Array<readonly [string, string]> {
  const ofSheets = [...reached]
    .filter((file) => !packageOf(file))
    .flatMap((file) =>
      files.sheets.linksOf(file).map(({ specifier }) => [specifier, file] as const),
    )
  return [...files.bareImports, ...ofSheets]
}

/**
 * Each `var()` in these files that has no fallback, and whose property nothing sets. Where some
 * place may set any property, there is a note on that place instead.
 */
export async function unsetProperties(
  checked: string[],
  read: ReadProject,
): Promise<{ findings: Finding[]; notes: Finding[] }> {
  const { project, files } = read
  const isLoud = ({ file, offset }: Omit<Finding, 'message'>): boolean =>
    !isSilenced(files.textOf(file), offset)
  const reads = checked
    .flatMap((file) =>
      files.sheets
        .stylesOf(file)
        .flatMap(({ code }) => [...code.matchAll(WITHOUT_FALLBACK)])
        .map(({ 1: name = '', index }) => ({ file, offset: index, name })),
    )
    .filter(isLoud)
  const unset = new UnsetProperties(reads.map(({ name }) => name))
  markSetBySources(unset, read)
  const ofSheets = unset.size > 0 ? await markSetBySheets(unset, read) : []
  if (unset.size > 0) markSetByPackages(unset, project.root, bareImports(read))
  const findings = reads
    .filter(({ name }) => unset.has(name))
    .map(({ name, ...at }) => ({
      ...at,
      message: `Nothing sets ${name}, and this var() has no fallback.`,
    }))

  const doubts = findings.length > 0 ? [...doubtsIn(read), ...ofSheets].filter(isLoud) : []
  const lead = `${findings.length} var() that nothing is seen to set are not listed, since`
  const notes = doubts
    .slice(0, 5)
    .map((doubt) => ({ ...doubt, message: `${lead} ${doubt.message}` }))
  return { findings: doubts.length > 0 ? [] : findings, notes }
}
