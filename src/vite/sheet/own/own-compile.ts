import type { CSSOptions, ResolvedConfig } from 'vite'
import { CSS_MODULE_ID, isComponent, PLAIN_CSS_ID } from '../../../core/request/languages.js'
import { withoutQuery } from '../../../core/request/parse-request.js'
import type { SheetSource } from '../../../core/request/sheet-source.js'
import { changeOptions, QUIET } from '../../../readers/variables/preprocessor-options.js'
import { InlinePostcss } from '../../internals/inline-postcss.js'
import { postcssAsInDev } from '../../internals/tailwind-as-in-dev.js'
import { unsupported } from '../../internals/unsupported.js'
import type { ReadJob } from '../../read-job.js'
import { markAssets } from '../assets.js'
import type { CompiledSheet } from '../compiled-sheet.js'
import { applyLaterChanges } from '../later-changes.js'
import { resolveValues } from '../module-values.js'
import { checkForNul, parseCompiled, blankingParser } from '../parse-compiled.js'
import type { KeptRules } from '../postcss/copy-tree.js'
import { PostcssObserver } from '../postcss/observer.js'
import { loadPostcssConfig } from '../postcss/project-config.js'
import type { PostcssSetup } from '../postcss/project-config.js'
import type { Profile } from './compilers.js'
import { cssAfterPlugins } from './other-plugins.js'
import { readSources } from './sources.js'
import { unscopedName } from './unscoped-name.js'

/** The observer of each helper server, by that server's list of PostCSS plugins. */
const observers = new WeakMap<object, PostcssObserver>()

/** The project's own PostCSS set-up, without the page's observer. */
export async function setupOf(config: ResolvedConfig): Promise<Partial<PostcssSetup> | undefined> {
  const { postcss, transformer } = config.css
  if (transformer === 'lightningcss') return undefined
  if (typeof postcss !== 'object') return loadPostcssConfig(postcss, config.root)
  return InlinePostcss.of(config)?.setup ?? postcss
}

async function asWritten(config: ResolvedConfig, keptRules: KeptRules): Promise<CSSOptions> {
  const { plugins: own = [], ...options } = (await setupOf(config)) ?? {}
  const modules = config.css.transformer === 'lightningcss' ? {} : config.css.modules
  const observer = new PostcssObserver('whole', () => true)
  const plugins = observer.around(await postcssAsInDev(own, config.root))
  observers.set(plugins, observer)
  const blanks = keptRules === 'exports' && own.length === 0 && !options.syntax
  return {
    postcss: { ...(blanks && { parser: blankingParser }), ...options, plugins },
    // CSS Modules stay on for the sake of `@value`, and of the keys in their map.
    modules: modules !== false && {
      ...modules,
      generateScopedName: unscopedName,
      getJSON: undefined,
    },
  }
}

const aloud: Profile = (config) => asWritten(config, 'whole')

const quietly =
  (keptRules: KeptRules): Profile =>
  async (config) => ({
    ...(await asWritten(config, keptRules)),
    preprocessorOptions: changeOptions(config, () => QUIET),
  })

const QUIETLY: Record<KeptRules, Profile> = { whole: quietly('whole'), exports: quietly('exports') }

interface Settings {
  /** Vite compiles the sheet too, now or in another run, and shows the preprocessor's warnings. */
  quiet: boolean
  keptRules: KeptRules
  /** What the later Vite plugins make of the compiled CSS. */
  finish(css: string): Promise<string>
}

async function compileOne(
  sheet: SheetSource,
  job: ReadJob,
  { quiet, keptRules, finish }: Settings,
): Promise<CompiledSheet> {
  const { id, source } = sheet
  const { compilers } = job.session
  const file = withoutQuery(id)
  const isPlain = PLAIN_CSS_ID.test(id) && !CSS_MODULE_ID.test(id) && !source.includes('@import')
  if (isPlain && !job.session.hasPostcssPlugins) {
    return { root: parseCompiled(await finish(source), file, keptRules) }
  }
  const profile = quiet ? QUIETLY[keptRules] : aloud
  const { observed, modules, config } = await compilers.inTurn(id, async () => {
    const result = await compilers.compile(profile, sheet)
    for (const dependency of result.deps ?? []) job.watch(dependency)
    const { plugins } = result.config.css.postcss as PostcssSetup
    return { ...result, observed: observers.get(plugins)?.take(id) }
  })
  if (!observed?.root || !observed.processed) {
    throw new Error(unsupported('did not run our PostCSS plugins', 'this sheet cannot be read'))
  }
  checkForNul(observed.input)
  const { root, blockValues, processed, output } = observed
  const wasScoped = config.css.modules !== false
  const values = await resolveValues(root, { id, wasScoped }, job)
  const css = await finish(output)
  if (css !== output) {
    // Our names are not scoped. But what Vite compiles too must have the same data by both routes.
    const isScoped = quiet && wasScoped && CSS_MODULE_ID.test(id)
    applyLaterChanges(root, { processed, css, file, isScoped }, job.warn)
  }
  return { root, values, blockValues, classes: modules && new Map(Object.entries(modules)) }
}

/** A compile of our own, for what Vite does not compile for an import, or not as it was written. */
export async function compileOwn(
  file: string,
  job: ReadJob,
  { quiet, keptRules }: Omit<Settings, 'finish'>,
): Promise<CompiledSheet> {
  const settings: Settings = {
    quiet,
    // Later plugins must get every rule, as they do for the page.
    keptRules: job.session.hasLaterPlugins ? 'whole' : keptRules,
    // A component's own plugin would take the id of a style block for the whole component.
    finish: async (css) => (isComponent(file) ? css : cssAfterPlugins(file, css, job)),
  }
  let sources: SheetSource[]
  if (isComponent(file)) {
    job.watch(file)
    sources = await readSources(file, job.session.compilers)
    for (const { id } of sources) job.watch(withoutQuery(id))
  } else sources = [{ id: file, source: (await job.sourceOf(file)).source }]

  const parts: CompiledSheet[] = []
  for (const source of sources) {
    const part = await compileOne(source, job, settings)
    await markAssets(part.root, withoutQuery(source.id), job)
    parts.push(part)
  }
  const [first = { root: parseCompiled('', file, 'whole') }, ...rest] = parts
  for (const { root } of rest) first.root.append(root)
  return first
}
