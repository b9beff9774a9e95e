import type { Root } from 'postcss'
import type { CSSOptions, ResolvedConfig } from 'vite'
import { CSS_MODULE_ID, isComponent, PLAIN_CSS_ID } from '../../../request/languages.js'
import { withoutQuery } from '../../../request/parse-request.js'
import type { CompiledClassMap } from '../../../shape/class-map.js'
import type { Host } from '../../host.js'
import type { Extent } from '../page/copy-tree.js'
import { Tap } from '../page/tap.js'
import { markAssets } from '../assets.js'
import type { Profile } from './compilers.js'
import { checkForNul, parseCompiled, skimmingParser } from '../parse-compiled.js'
import { changeOptions, QUIET } from '../../../variables/preprocessor-options.js'
import { loadPostcssSetup } from '../project-postcss.js'
import { readSources } from './sources.js'
import type { SheetSource } from './sources.js'

export interface CompiledSheet {
  root: Root
  /** What a CSS Module's class map took from `:export`. */
  blockValues?: ReadonlySet<string>
  /** From our own compile, the class map with no name scoped. */
  classes?: CompiledClassMap['exported']
}

const asWritten = async ({ css, root }: ResolvedConfig, extent: Extent): Promise<CSSOptions> => {
  const isLightning = css.transformer === 'lightningcss'
  const setup = await loadPostcssSetup(isLightning ? {} : css.postcss, root)
  const modules = isLightning ? {} : css.modules
  const tap = new Tap({ extent: 'whole', wants: () => true })
  const skims = extent === 'exports' && setup.plugins.length === 0 && !setup.syntax
  return {
    postcss: {
      ...(skims && { parser: skimmingParser }),
      ...setup,
      plugins: tap.around(setup.plugins),
    },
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
  return compilers.inTurn(id, async () => {
    const profile = quiet ? QUIETLY[extent] : aloud
    const { deps = [], modules = {}, config } = await compilers.compile(profile, sheet)
    for (const file of deps) host.watch(file)
    const tapped = Tap.of(config)?.take(id)
    if (!tapped) throw new Error('Vite did not run PostCSS. This version is not supported.')
    checkForNul(tapped.input)
    return { ...tapped, classes: new Map(Object.entries(modules)) }
  })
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
