import { PLAIN_CSS_ID } from '../../../core/request/languages.js'
import { ensure } from '../../../core/data/plain-data.js'
import { changeOptions, QUIET } from '../../../readers/variables/preprocessor-options.js'
import type { ReadJob } from '../../read-job.js'
import type { Configured } from '../../session.js'
import { stripSheet } from '../strip-sheet.js'
import type { Profile } from './compilers.js'
import { setupOf } from './own-compile.js'
import { unscopedName } from './unscoped-name.js'

const profiles = new WeakMap<Configured, Profile>()

const IMPORTED = 'style-exports-imported'

/** Stands in for the loader of postcss-modules, which reads other modules for their values. */
class NoImports {
  fetch = async (): Promise<object> =>
    new Proxy({}, { get: (_, name) => (name === 'then' ? undefined : IMPORTED) })
}

/** The keys depend neither on other files nor on scoped names, whose hashes are a tenth of the work. */
const KEYS_ONLY = {
  generateScopedName: unscopedName,
  getJSON: undefined,
  Loader: NoImports,
}

const asThePage =
  ({ cssModules, usesLightningCss }: Configured): Profile =>
  async (config) => ({
    preprocessorOptions: changeOptions(config, () => QUIET),
    ...(usesLightningCss
      ? { transformer: 'lightningcss', lightningcss: config.css.lightningcss, modules: {} }
      : { postcss: (await setupOf(config)) ?? {}, modules: { ...cssModules, ...KEYS_ONLY } }),
  })

/** For the types of a CSS Module: a class map with the page's keys, and with other values. */
export async function compileClassMap(id: string, job: ReadJob): Promise<Map<string, string>> {
  const { session } = job
  const { compilers, configured } = session
  let { source } = await job.sourceOf(id)
  if (configured.usesLightningCss && PLAIN_CSS_ID.test(id)) {
    source = (await stripSheet(session, { css: source, id })).result?.code ?? source
  }
  const profile = ensure(profiles, configured, () => asThePage(configured))
  const { modules = {}, deps = [] } = await compilers.inTurn(id, () =>
    compilers.compile(profile, { id, source }),
  )
  for (const file of deps) job.watch(file)
  // A plugin that does CSS Modules in Vite's place does not pass on an imported `@value`.
  const isTakenOver = session.config.css.modules === false
  return new Map(Object.entries(modules).filter(([, value]) => !isTakenOver || value !== IMPORTED))
}
