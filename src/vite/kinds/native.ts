import type { Node } from 'postcss'
import { nativeModule } from '../../react-native/compile/native-module.js'
import { summaryOf } from '../../react-native/compile/output/summary.js'
import { SheetError } from '../../core/problems/sheet-error.js'
import { isComponent } from '../../core/request/languages.js'
import { withColors } from '../../core/shape/shaping.js'
import { authorshipOf } from '../errors/authorship.js'
import { readSheet } from '../sheet/read-sheet.js'
import type { ReadJob } from '../read-job.js'
import type { Kind } from './kind.js'

interface Problem {
  message: string
  at: Node | undefined
  isError: boolean
}

/** The user's own rules get an error or a warning each. All others share one warning. */
async function report(problems: Problem[], path: string, job: ReadJob): Promise<void> {
  const { session } = job
  const isChanged = !isComponent(path) && (await job.sourceOf(path)).isChanged
  const isOwn = await authorshipOf(session, path, isChanged || session.hasPostcssPlugins)
  const foreign: Node[] = []
  const said = new Set<string>()
  for (const { message, at, isError } of problems) {
    if (at && !isOwn(at)) foreign.push(at)
    else if (isError) throw new SheetError(message, at)
    else if (!said.has(message)) {
      said.add(message)
      job.warn(message, at)
    }
  }
  if (foreign.length > 0) job.warn(summaryOf(foreign))
}

/** `?export=native`: class rules as React Native styles. */
export const read: Kind = async ({ path }, job) => {
  const { root } = await readSheet({ path, quiet: false, keptRules: 'whole' }, job)
  const problems: Problem[] = []
  const module = nativeModule(
    root,
    await withColors(job.session.options),
    (message, at) => void problems.push({ message, at, isError: false }),
    ({ message }, at) => void problems.push({ message, at, isError: true }),
  )
  if (problems.length > 0) await report(problems, path, job)
  return module
}
