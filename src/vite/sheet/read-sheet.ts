import { CSS_MODULE_ID } from '../../core/request/languages.js'
import { mayBeGenerated, usesTailwindPostcss } from '../internals/tailwind-as-in-dev.js'
import type { ModuleMeta } from '../module-meta.js'
import type { ReadJob } from '../read-job.js'
import type { CompiledSheet } from './compiled-sheet.js'
import { cssAfterPlugins } from './own/other-plugins.js'
import { compileOwn } from './own/own-compile.js'
import { readPageCompile } from './page/page-compile.js'
import type { KeptRules } from './postcss/copy-tree.js'
import { chooseRoute } from './route.js'
import type { SheetFacts } from './route.js'

export interface SheetRequest {
  path: string
  keptRules: KeptRules
  /** The id under which Vite has compiled the sheet for this import, and what that left. */
  page?: { id: string; meta: ModuleMeta }
  /** Whether Vite shows the preprocessor's warnings by itself, now or in another run. */
  quiet: boolean
}

async function factsOf({ path, page }: SheetRequest, job: ReadJob): Promise<SheetFacts> {
  const { config, isVitest, hasPostcssPlugins, postcss } = job.session
  const { css, observed } = page?.meta.styleExportsSheet ?? {}
  const hasOtherId = page !== undefined && page.id !== path
  // Asking the earlier plugins runs them again, so they are asked only where the answer counts.
  const isInDoubt = hasOtherId || mayBeGenerated(observed?.input ?? css ?? '', config)
  const source = page && isInDoubt ? await job.sourceOf(path) : undefined
  const wasSeen = css !== undefined && !(isVitest && css === '') && !job.mustWatchAll
  const isChangedLater = hasOtherId && wasSeen && (await cssAfterPlugins(path, css, job)) !== css
  return {
    isCompiledByVite: page !== undefined,
    usesLightningCss: config.css.transformer === 'lightningcss',
    isGeneratedByTailwind: Boolean(
      source?.isGenerated || (observed?.isRebuilt && usesTailwindPostcss(postcss?.setup.plugins)),
    ),
    isChangedUnderOtherId: (hasOtherId && Boolean(source?.isChanged)) || isChangedLater,
    wasSeen,
    hasPostcssPlugins,
    isScoped: CSS_MODULE_ID.test(path) && config.css.modules !== false,
    observed: observed?.root
      ? 'tree'
      : observed?.input.includes('@import')
        ? undefined
        : observed && 'input',
  }
}

/** A sheet's compiled CSS, by the route that `chooseRoute` gives. */
export async function readSheet(request: SheetRequest, job: ReadJob): Promise<CompiledSheet> {
  const { source } = (job.route = chooseRoute(await factsOf(request, job)))
  const seen = request.page?.meta.styleExportsSheet
  return source !== 'own' && seen
    ? readPageCompile(request, source, seen, job)
    : compileOwn(request.path, job, request)
}
