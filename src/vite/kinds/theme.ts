import path from 'node:path'
import { SheetError } from '../../core/problems/sheet-error.js'
import { PLAIN_CSS_ID } from '../../core/request/languages.js'
import { withColors } from '../../core/shape/shaping.js'
import { evaluateTheme } from '../../readers/theme/evaluate-theme.js'
import type { EvaluatedTheme } from '../../readers/theme/evaluate-theme.js'
import { findTailwind } from '../../readers/theme/find-tailwind.js'
import { themeModule } from '../../readers/theme/theme-module.js'
import type { ReadJob } from '../read-job.js'
import { markAssets } from '../sheet/assets.js'
import { checkForNul } from '../sheet/parse-compiled.js'
import { sourceAfterPlugins } from '../sheet/own/other-plugins.js'
import type { Kind } from './kind.js'
import { resolverFor } from '../resolver.js'

/** A sheet's whole theme, as the project's own Tailwind evaluates it. */
export async function readTailwindTheme(file: string, job: ReadJob): Promise<EvaluatedTheme> {
  const { config } = job.session
  const resolveScript = resolverFor(config, { conditions: ['node'], mainFields: ['main'] })
  const resolveCss = resolverFor(config, {
    extensions: ['.css'],
    mainFields: ['style'],
    conditions: ['style', 'development|production'],
    tryIndex: false,
    preferRelative: true,
  })
  const { source } = await sourceAfterPlugins(file, job, { beforeTailwind: true })
  checkForNul(source)
  const tailwind = await findTailwind([path.join(config.root, '*'), file], resolveScript)
  const watch = (dependency: string): void => job.watch(dependency)
  const theme = await evaluateTheme(tailwind, { file, source, resolveCss, resolveScript, watch })
  await markAssets(theme.root, file, job)
  return theme
}

/** `?export=theme`: a whole Tailwind 4 theme, by namespace. */
export const read: Kind = async ({ path: file }, job) => {
  if (!PLAIN_CSS_ID.test(file)) {
    throw new SheetError(
      'Tailwind 4 reads plain CSS only. Import the .css file that has the theme.',
    )
  }
  const theme = await readTailwindTheme(file, job)
  return themeModule(theme, await withColors(job.session.options), job.warn)
}
