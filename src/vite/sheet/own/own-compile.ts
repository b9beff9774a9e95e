import type { CSSOptions, ResolvedConfig } from 'vite'
import { CSS_MODULE_ID, isComponent, PLAIN_CSS_ID } from '../../../core/request/languages.js'
import { withoutQuery } from '../../../core/request/parse-request.js'
import type { SheetSource } from '../../../core/request/sheet-source.js'
import { changeOptions, QUIET } from '../../../readers/variables/preprocessor-options.js'
import type { Host } from '../../host.js'
import { markAssets } from '../assets.js'
import type { CompiledSheet } from '../compiled-sheet.js'
import { resolveValues } from '../module-values.js'
import type { Extent } from '../postcss/copy-tree.js'
import { PostcssSlot } from '../../internals/postcss-slot.js'
import { Tap } from '../postcss/tap.js'
import { checkForNul, parseCompiled, skimmingParser } from '../parse-compiled.js'
import { loadPostcssConfig } from '../postcss/project-config.js'
import type { PostcssSetup } from '../postcss/project-config.js'
import type { Profile } from './compilers.js'
import { readSources } from './sources.js'
import { postcssAsInDev } from './tailwind.js'

/** By the list of plugins that each stands in. */
const taps = new WeakMap<object, Tap>()

/** The project's own PostCSS set-up, without the page's tap. */
export async function setupOf(config: ResolvedConfig): Promise<Partial<PostcssSetup> | undefined> {
  const { postcss, transformer } = config.css
  if (transformer === 'lightningcss') return undefined
  if (typeof postcss !== 'object') return loadPostcssConfig(postcss, config.root)
  return PostcssSlot.of(config)?.setup ?? postcss
}

async function asWritten(config: ResolvedConfig, extent: Extent): Promise<CSSOptions> {
  const { plugins: own = [], ...options } = (await setupOf(config)) ?? {}
  const modules = config.css.transformer === 'lightningcss' ? {} : config.css.modules
  const tap = new Tap('whole', () => true)
  const plugins = tap.around(await postcssAsInDev(own, config.root))
  taps.set(plugins, tap)
  const skims = extent === 'exports' && own.length === 0 && !options.syntax
  return {
    postcss: { ...(skims && { parser: skimmingParser }), ...options, plugins },
    // CSS Modules stay on for the sake of `@value`, and of the keys in their map.
    modules: modules !== false && {
      ...modules,
      generateScopedName: (name) => name,
      getJSON: undefined,
    },
  }
}

const aloud: Profile = (config) => asWritten(config, 'whole')

const quietly =
  (extent: Extent): Profile =>
  async (config) => ({
    ...(await asWritten(config, extent)),
    preprocessorOptions: changeOptions(config, () => QUIET),
  })

const QUIETLY: Record<Extent, Profile> = { whole: quietly('whole'), exports: quietly('exports') }

async function compileOne(
  sheet: SheetSource,
  host: Host,
  { quiet, extent }: { quiet: boolean; extent: Extent },
): Promise<CompiledSheet> {
  const { id, source } = sheet
  const { compilers } = host.session
  const isPlain = PLAIN_CSS_ID.test(id) && !CSS_MODULE_ID.test(id) && !source.includes('@import')
  if (isPlain && !host.session.hasPostcssPlugins) {
    return { root: parseCompiled(source, withoutQuery(id), extent) }
  }
  const profile = quiet ? QUIETLY[extent] : aloud
  const { tapped, modules, config } = await compilers.inTurn(id, async () => {
    const result = await compilers.compile(profile, sheet)
    for (const file of result.deps ?? []) host.watch(file)
    const { plugins } = result.config.css.postcss as PostcssSetup
    return { ...result, tapped: taps.get(plugins)?.take(id) }
  })
  if (!tapped?.root) throw new Error('Vite did not run PostCSS. This version is not supported.')
  checkForNul(tapped.input)
  const { root, blockValues } = tapped
  const values = await resolveValues(root, { id, wasScoped: config.css.modules !== false }, host)
  return { root, values, blockValues, classes: modules && new Map(Object.entries(modules)) }
}

/**
 * A compile of our own, for what Vite does not compile for an import, or not as it was written.
 * With `quiet`, Vite compiles the sheet too, and the user has seen the preprocessor's warnings.
 */
export async function compileOwn(
  file: string,
  host: Host,
  settings: { quiet: boolean; extent: Extent },
): Promise<CompiledSheet> {
  let sources: SheetSource[]
  if (isComponent(file)) {
    host.watch(file)
    sources = await readSources(file, host.session.compilers)
    for (const { id } of sources) host.watch(withoutQuery(id))
  } else sources = [{ id: file, source: (await host.sourceOf(file)).source }]

  const parts: CompiledSheet[] = []
  for (const source of sources) {
    const part = await compileOne(source, host, settings)
    await markAssets(part.root, withoutQuery(source.id), host)
    parts.push(part)
  }
  const [first = { root: parseCompiled('', file, 'whole') }, ...rest] = parts
  for (const { root } of rest) first.root.append(root)
  return first
}
