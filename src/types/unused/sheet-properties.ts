import { canBe, COMPUTED, isComputed, isOpenEnded } from '../written/mention.js'
import type { Finding } from './checked-project.js'
import { doubtAt } from './doubts.js'
import { propertiesSetIn } from './set-properties.js'
import type { SetProperty, UnsetProperties } from './set-properties.js'
import type { ReadProject } from './sheet-imports.js'

type Computed = SetProperty & { file: string }

/** A property whose whole name a preprocessor computes: `#{$name}: $value`. */
const COMPUTED_PROPERTY = /(?<=(?:^|[;{])[ \t]*)[#@]?\{[^{}\n]*\}\s*:/m

/** A loop or a mixin sets names that only the compiled CSS has. Returns those that stay unknown. */
async function markSetByCompiling(
  unset: UnsetProperties,
  computed: Computed[],
  read: ReadProject,
): Promise<Computed[]> {
  const { project, entries, reached } = read
  const { sheets } = read.files
  const computing = new Set(computed.map(({ file }) => file))
  const mayBePreloaded = project.additionalData !== ''
  const mayCompute = (sheet: string): boolean =>
    sheets
      .partsOf(sheet)
      .some(({ file, names }) => computing.has(file) || (mayBePreloaded && names.syntax !== 'css'))
  let isComplete = true
  for (const sheet of entries.filter(mayCompute)) {
    if (!computed.some(({ name }) => [...unset].some((each) => canBe(name, each)))) return []
    const roots = await project.compile(sheet)
    isComplete &&= roots.length > 0
    for (const { name } of propertiesSetIn(roots.join('\n'))) unset.markSet(name)
  }
  return computed.filter(({ file }) => !isComplete || !(reached.has(file) || mayBePreloaded))
}

/** Takes out what sheets set. Returns the places that may set any name. */
export async function markSetBySheets(
  unset: UnsetProperties,
  read: ReadProject,
): Promise<Finding[]> {
  const { sheets } = read.files
  const computed: Computed[] = []
  for (const file of new Set([...sheets.files, ...read.reached])) {
    for (const { code, syntax } of sheets.stylesOf(file)) {
      for (const found of propertiesSetIn(code)) {
        if (isComputed(found.name)) computed.push({ file, ...found })
        else unset.markSet(found.name)
      }
      const offset =
        syntax !== 'css' && read.reached.has(file) ? code.search(COMPUTED_PROPERTY) : -1
      if (offset >= 0) computed.push({ file, offset, name: COMPUTED })
    }
  }
  const unknown = await markSetByCompiling(unset, computed, read)
  for (const { name } of unknown) unset.markSet(name)
  return unknown
    .filter(({ name }) => isOpenEnded(name))
    .map(({ file, offset }) => doubtAt(file, offset, 'this computed name'))
}
