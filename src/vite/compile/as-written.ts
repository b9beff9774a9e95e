import type { Root } from 'postcss'
import { SheetError } from '../../problems/sheet-error.js'
import { isComponent } from '../../request/languages.js'
import { withoutQuery } from '../../request/parse-request.js'
import { sourceSheetId } from '../../request/sheet-ids.js'
import type { Host } from '../host.js'
import { isTailwindBuild } from '../plugins/tailwind.js'
import { mayBeBlanked } from '../plugins/vitest.js'
import { markAssets } from './assets.js'
import type { Profile } from './compilers.js'
import { keepWritten } from './keep-written.js'
import { parseCompiled } from './parse-compiled.js'
import type { Extent } from './parse-compiled.js'
import { changeOptions, QUIET } from './preprocessor-options.js'
import { readSources } from './sources.js'
import type { SheetSource } from './sources.js'

const asWritten: Profile = async (config, compilers) => {
  const { plugins, parser } = await compilers.projectPostcss()
  const modules = config.css.transformer === 'lightningcss' ? {} : config.css.modules
  return {
    postcss: { parser, plugins: [...keepWritten(plugins), markAssets(config)] },
    // CSS Modules stay on for the sake of `@value`, but no name is scoped.
    modules: modules !== false && {
      ...modules,
      generateScopedName: (name) => name,
      getJSON: undefined,
    },
  }
}

const asWrittenQuietly: Profile = async (config, compilers) => ({
  ...(await asWritten(config, compilers)),
  preprocessorOptions: changeOptions(config, () => QUIET),
})

/** A stylesheet's text as Vite's compiler would get it; `known` if a capture has it already. */
async function pipelineSource(file: string, host: Host, known?: string): Promise<string> {
  if (known !== undefined && !isTailwindBuild(host.session.config)) return known
  const captures = await host.peek(sourceSheetId(file))
  const source = captures.styleExportsTailwind ?? captures.styleExportsSource
  if (source === undefined) throw new SheetError('Another plugin kept this sheet from compiling.')
  return source
}

async function sourcesOf(file: string, host: Host, known?: string): Promise<SheetSource[]> {
  const { config } = host.session
  if (!isComponent(file)) {
    const source = await pipelineSource(file, host, known)
    if (!mayBeBlanked(source, config)) return [{ id: file, source }]
  }
  host.watch(file)
  const sources = await readSources(file, config)
  for (const { id } of sources) host.watch(withoutQuery(id))
  return sources
}

/**
 * A compile of our own, for when Vite's would scope, respell or consume what we read.
 * `locals` are the names that the sheet exports as a CSS Module.
 */
export async function compileAsWritten(
  file: string,
  host: Host,
  { quiet, extent, source: known }: { quiet: boolean; extent: Extent; source?: string },
): Promise<{ root: Root; locals: Set<string> }> {
  const profile = quiet ? asWrittenQuietly : asWritten
  const locals = new Set<string>()
  const parts: string[] = []
  for (const source of await sourcesOf(file, host, known)) {
    const { code, deps, modules } = await host.session.compilers.compile(profile, source)
    for (const dependency of deps ?? []) host.watch(dependency)
    for (const name of Object.keys(modules ?? {})) locals.add(name)
    parts.push(code)
  }
  return { root: parseCompiled(parts.join('\n'), file, extent), locals }
}
