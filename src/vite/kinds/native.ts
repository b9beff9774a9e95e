import type { Node } from 'postcss'
import { nativeModule } from '../../react-native/compile/native-module.js'
import { LIST_ALL, summaryOf } from '../../react-native/compile/warnings/summary.js'
import type { Loss } from '../../react-native/compile/warnings/summary.js'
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
  level: 'error' | 'loss' | 'note'
}

/** The user's own rules get an error or a warning each. All others share one warning. */
async function report(problems: Problem[], path: string, job: ReadJob): Promise<void> {
  const { session } = job
  const isChanged = !isComponent(path) && (await job.sourceOf(path)).isChanged
  const isOwn = await authorshipOf(session, path, isChanged || session.hasPostcssPlugins)
  const losses: Loss[] = []
  const said = new Set<string>()
  for (const { message, at, level } of problems) {
    if (at && !isOwn(at)) {
      if (level !== 'note') losses.push({ message, at })
    } else if (level === 'error') throw new SheetError(message, at)
    else if (!said.has(message)) {
      said.add(message)
      job.warn(message, at)
    }
  }
  const summary = summaryOf(losses, Boolean(process.env[LIST_ALL]))
  if (summary) job.warn(summary)
}

/** `?export=native`: class rules as React Native styles. */
export const read: Kind = async ({ path }, job) => {
  const { root } = await readSheet({ path, quiet: false, keptRules: 'whole' }, job)
  const problems: Problem[] = []
  const module = nativeModule(
    root,
    await withColors(job.session.options),
    (message, at) => void problems.push({ message, at, level: 'loss' }),
    {
      refuse: ({ message }, at) => void problems.push({ message, at, level: 'error' }),
      note: (message, at) => void problems.push({ message, at, level: 'note' }),
      warnOfSetUp: job.warn,
    },
  )
  if (problems.length > 0) await report(problems, path, job)
  return module
}
