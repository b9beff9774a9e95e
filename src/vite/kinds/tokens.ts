import type { Root } from 'postcss'
import type { Definitions } from '../../core/extract/customs/read-customs.js'
import { isComponent, PLAIN_CSS_ID } from '../../core/request/languages.js'
import { withColors } from '../../core/shape/shaping.js'
import { NoTailwind } from '../../readers/theme/find-tailwind.js'
import { hasBanner, hasThemeRule } from '../../readers/theme/tailwind-signs.js'
import { asProperties, takeVariables } from '../../readers/theme/theme-variables.js'
import { tokensModule } from '../../readers/tokens/tokens-module.js'
import type { ReadJob } from '../read-job.js'
import { readSheet } from '../sheet/read-sheet.js'
import type { Kind } from './kind.js'
import { sassSources } from './sass-sources.js'
import { readTailwindTheme } from './theme.js'

/** Tailwind writes only the variables that some class uses, so it is asked for the rest. */
async function tailwindVariables(root: Root, path: string, job: ReadJob) {
  const needsTailwind = hasThemeRule(root)
  if (!needsTailwind && !hasBanner(root)) return undefined
  if (!PLAIN_CSS_ID.test(path) || isComponent(path)) {
    job.warn(
      'Tailwind 4 reads plain CSS only, so the theme variables that no class uses are missing. ' +
        'Import the .css file that has the theme.',
    )
    return undefined
  }
  return readTailwindTheme(path, job).then(
    (theme): Definitions => asProperties(takeVariables(theme), theme.prefix),
    // A sheet that was built elsewhere has the banner too.
    (error: unknown) =>
      error instanceof NoTailwind && !needsTailwind ? undefined : Promise.reject(error),
  )
}

/** `?export=tokens`: the custom properties under each theme, as a browser computes them. */
export const read: Kind = async ({ path }, job) => {
  const { root } = await readSheet({ path, quiet: false, keptRules: 'whole' }, job)
  const tailwind = await tailwindVariables(root, path, job)
  return tokensModule(
    root,
    await withColors(job.session.options, await sassSources(path, job)),
    job.warn,
    {
      path,
      tailwind,
    },
  )
}
