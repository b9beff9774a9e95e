import fs from 'node:fs'
import { packageOf } from '../places/source-tree.js'
import { isOpenEnded } from '../written/mention.js'
import { scriptTextOf } from '../written/script-text.js'
import type { Finding } from './checked-project.js'
import { missingPackage } from './package-properties.js'
import { propertiesSetIn } from './set-properties.js'
import type { ReadProject } from './sheet-imports.js'

const REMOTE_SHEET = /<link\b(?=[^>]*\bstylesheet\b)[^>]*\bhref=["']((?:https?:)?\/\/[^"']*)/g
const FONTS = /font|typekit/i
/** Tells a script that styles the page from one that puts the flags of a command together. */
const STYLES = /style|css|setProperty|theme/i

export const doubtAt = (file: string, offset: number, what: string): Finding => ({
  file,
  offset,
  message: `${what} may set them. If it does not, put the comment "style-exports-ignore" above it.`,
})

function* inSources({ files }: ReadProject): Generator<Finding> {
  for (const file of files.sources.filter((each) => !each.endsWith('.md'))) {
    const source = files.textOf(file)
    for (const { 1: url = '', index } of source.matchAll(REMOTE_SHEET)) {
      if (!FONTS.test(url)) yield doubtAt(file, index, 'this remote sheet')
    }
    if (!source.includes('--') || !STYLES.test(source)) continue
    for (const { name, offset } of propertiesSetIn(scriptTextOf(source, file).text)) {
      // A preprocessor's interpolation, in the styles of a component, is settled by a compile.
      const isInStyles = /^--[#@]/.test(source.slice(offset, offset + 3))
      if (isOpenEnded(name) && !isInStyles) yield doubtAt(file, offset, 'this computed name')
    }
  }
}

function* inImports({ files: { sheets }, imports, reached }: ReadProject): Generator<Finding> {
  const what = 'this sheet, which is no file here,'
  for (const [sheet, found] of imports) {
    if (fs.existsSync(sheet)) continue
    for (const { importer, start } of found) yield doubtAt(importer, start, what)
  }
  for (const file of [...reached].filter((each) => !packageOf(each))) {
    for (const link of sheets.linksOf(file)) {
      const isUnknown = link.isPlain && sheets.targetsOf(link, file).length === 0
      if (isUnknown && !FONTS.test(link.specifier)) yield doubtAt(file, link.start, what)
    }
  }
}

/** The places that may set any custom property at all. */
export function* doubtsIn(read: ReadProject): Generator<Finding> {
  const { root } = read.project
  const name = missingPackage(root)
  if (name) {
    const file = `${root}/package.json`
    const offset = read.files.textOf(file).indexOf(`"${name}"`)
    yield { file, offset, message: `${name} may set them, and is not installed. Install it.` }
  }
  yield* inImports(read)
  yield* inSources(read)
}
