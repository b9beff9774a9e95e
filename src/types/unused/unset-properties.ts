import { preprocessorOf } from '../../core/request/languages.js'
import { packageOf } from '../places/written-sheet.js'
import { canBe, isComputed, isOpenEnded } from '../written/mention.js'
import { scriptTextOf } from '../written/script-text.js'
import type { CheckedProject, Finding } from './checked-project.js'
import { isSilenced } from './ignore-comment.js'
import { isInstalled, markSetByPackages, missingPackage } from './package-properties.js'
import { packageNameOf } from './project-files.js'
import type { ProjectFiles } from './project-files.js'
import { propertiesSetIn, UnsetProperties } from './set-properties.js'

interface Subject {
  project: CheckedProject
  files: ProjectFiles
  /** The files with styles that a source imports, or that are sources. */
  entries: string[]
  /** Those, and all that they load. */
  reached: Set<string>
}

/** A place that may set any custom property at all. */
export type Doubt = Finding

const WITHOUT_FALLBACK = /\bvar\(\s*(--[\w\x80-\uffff-]+)\s*\)/gi
/** A property whose whole name a preprocessor computes: `#{$name}: $value`. */
const COMPUTED_PROPERTY = /(?:^|[;{])\s*[#@]?\{[^{}\n]*\}\s*:/m
const REMOTE_SHEET = /<link\b(?=[^>]*\bstylesheet\b)[^>]*\bhref=["']((?:https?:)?\/\/[^"']*)/g
const FONTS = /font|typekit/i
const REMEDY = 'If it does not, put the comment "style-exports-ignore" above it.'
const REMOTE = `this remote sheet may set them. ${REMEDY}`
const COMPUTED_NAME = `this computed name may set them. ${REMEDY}`

function markSetBySources(unset: UnsetProperties, { files }: Subject): Doubt[] {
  const doubts: Doubt[] = []
  for (const file of files.sources) {
    const source = files.textOf(file)
    for (const { 1: url = '', index } of file.endsWith('.md')
      ? []
      : source.matchAll(REMOTE_SHEET)) {
      if (!FONTS.test(url)) doubts.push({ file, offset: index, message: REMOTE })
    }
    // Astro makes a custom property of each key of that object.
    if (source.includes('define:vars'))
      for (const [word] of source.matchAll(/[\w-]+/g)) unset.delete(`--${word}`)
    if (!source.includes('--')) continue
    // A script that styles the page, unlike one that puts flags together.
    const styles = /style|css|setProperty|theme/i.test(source)
    for (const { name, offset } of propertiesSetIn(scriptTextOf(source, file).text)) {
      unset.markSet(name)
      const isInSheet = /[#@]\{/.test(source.slice(offset, offset + 4))
      if (isOpenEnded(name) && styles && !isInSheet)
        doubts.push({ file, offset, message: COMPUTED_NAME })
    }
  }
  for (const file of unset.size > 0 ? files.others : []) {
    for (const { name } of propertiesSetIn(files.textOf(file))) unset.markSet(name)
  }
  return doubts
}

/** A loop or a mixin can set names that only the compiled CSS has. */
async function markSetByCompiling(
  unset: UnsetProperties,
  computed: Array<Finding & { name: string }>,
  subject: Subject,
) {
  const { project, files, entries, reached } = subject
  const isOpen = (): boolean =>
    computed.some(({ name }) => [...unset].some((each) => canBe(name, each)))
  const isPreprocessed = (file: string): boolean =>
    files.sheets.stylesOf(file).some(({ syntax }) => syntax !== 'css')
  const computing = new Set(computed.map(({ file }) => file))
  const computes = (file: string): boolean =>
    [...files.sheets.loadedBy(file)].some((each) => computing.has(each))
  const mayBePreloaded =
    project.additionalData !== '' && [...computing].some((file) => preprocessorOf(file))
  let isComplete = true
  for (const file of entries.filter(
    (each) => isPreprocessed(each) && (mayBePreloaded || computes(each)),
  )) {
    if (!isOpen()) return []
    const roots = await project.compile(file)
    isComplete &&= roots.length > 0
    for (const root of roots)
      for (const { name } of propertiesSetIn(String(root))) unset.markSet(name)
  }
  // What is left are the sheets that did not compile, and those that no source imports.
  const unknown = computed.filter(
    ({ file }) => !isComplete || !(reached.has(file) || mayBePreloaded),
  )
  for (const { name } of unknown) unset.markSet(name)
  return unknown.filter(({ name }) => isOpenEnded(name))
}

async function markSetBySheets(unset: UnsetProperties, subject: Subject): Promise<Doubt[]> {
  const { sheets } = subject.files
  const computed: Array<Finding & { name: string }> = []
  const doubts: Doubt[] = []
  const message = COMPUTED_NAME
  for (const file of new Set([...sheets.files, ...subject.reached])) {
    for (const { code, links, syntax } of sheets.stylesOf(file)) {
      for (const { name, offset } of propertiesSetIn(code)) {
        if (isComputed(name)) computed.push({ file, offset, name, message })
        else unset.markSet(name)
      }
      const offset =
        syntax === 'css' || !subject.reached.has(file) ? -1 : code.search(COMPUTED_PROPERTY)
      if (offset >= 0) computed.push({ file, offset, name: '\0', message })
      for (const { specifier, start } of links) {
        if (specifier.includes('//') && !FONTS.test(specifier))
          doubts.push({ file, offset: start, message: REMOTE })
      }
    }
  }
  return [...doubts, ...(unset.size > 0 ? await markSetByCompiling(unset, computed, subject) : [])]
}

function importedPackages({ files, reached }: Subject): Array<[name: string, importer: string]> {
  const ofSheets = [...reached].flatMap((file) =>
    packageOf(file)
      ? []
      : files.sheets.linksOf(file).map(({ specifier }) => [specifier, file] as const),
  )
  return [...files.bareImports, ...ofSheets].flatMap(([specifier, importer]) => {
    const name = packageNameOf(specifier)
    return name && isInstalled(name, importer) ? [[name, importer]] : []
  })
}

/** Each `var()` in these files that has no fallback, and whose property nothing is seen to set. */
export async function unsetProperties(
  checked: string[],
  subject: Subject,
): Promise<{ findings: Finding[]; doubt?: Doubt }> {
  const { project, files } = subject
  const reads = checked.flatMap((file) =>
    files.sheets
      .stylesOf(file)
      .flatMap(({ code }) => [...code.matchAll(WITHOUT_FALLBACK)])
      .filter(({ index }) => !isSilenced(files.textOf(file), index))
      .map(({ 1: name = '', index }) => ({ file, offset: index, name })),
  )
  const unset = new UnsetProperties(reads.map(({ name }) => name))
  const doubts = unset.size > 0 ? markSetBySources(unset, subject) : []
  if (unset.size > 0) doubts.push(...(await markSetBySheets(unset, subject)))
  if (unset.size > 0) markSetByPackages(unset, project.root, importedPackages(subject))
  const missing = unset.size > 0 && missingPackage(project.root)
  if (missing) {
    const file = `${project.root}/package.json`
    const offset = files.textOf(file).indexOf(`"${missing}"`)
    doubts.push({
      file,
      offset,
      message: `${missing} may set them, and is not installed. Install it.`,
    })
  }
  const findings = reads
    .filter(({ name }) => unset.has(name))
    .map(({ name, ...at }) => ({
      ...at,
      message: `Nothing sets ${name}, and this var() has no fallback.`,
    }))
  return {
    findings,
    doubt: doubts.find(({ file, offset }) => !isSilenced(files.textOf(file), offset)),
  }
}
