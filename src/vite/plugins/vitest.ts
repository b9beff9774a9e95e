import type { Plugin, UserConfig, ViteDevServer } from 'vite'
import { FACADE_ID } from '../../core/request/facade-id.js'
import { withoutQuery } from '../../core/request/parse-request.js'
import { OWN_QUERY } from '../../core/request/sheet-ids.js'
import { checkVitestBlanking } from '../internals/plugin-names.js'
import type { Vitest } from '../internals/vitest-related.js'
import type { Sessions } from '../session.js'

type DefineCacheKey = (generate: (module: { id: string }) => false | undefined) => void

interface VitestHooks {
  configureVitest(context: {
    vitest: Vitest
    project: { vite: ViteDevServer; config: { browser?: { enabled?: boolean } } }
    defineCacheKeyGenerator?: DefineCacheKey
    /** Its name in Vitest 4. */
    experimental_defineCacheKeyGenerator?: DefineCacheKey
  }): Promise<void>
}

/** Vitest hashes a sheet's id into its class names. With our query, they would differ from a plain import's. */
function namesWithoutMark({ css }: UserConfig): UserConfig {
  const generate = css?.modules && css.modules.generateScopedName
  if (typeof generate !== 'function') return {}
  const generateScopedName: typeof generate = (name, id, text) =>
    generate(name, OWN_QUERY.test(id) ? withoutQuery(id) : id, text)
  return { css: { modules: { generateScopedName } } }
}

export function vitestSupport(sessions: Sessions): Plugin {
  const hooks: VitestHooks = {
    async configureVitest(context) {
      const { vitest, project } = context
      // Vitest's cache on disk knows a module by its own text, and not by the files that it reads.
      const define = context.defineCacheKeyGenerator ?? context.experimental_defineCacheKeyGenerator
      define?.(({ id }) => (FACADE_ID.test(id) || OWN_QUERY.test(id) ? false : undefined))

      const { config } = project.vite
      // A browser gets real styles, so nothing is blanked for it.
      if (!project.config.browser?.enabled) checkVitestBlanking(config.plugins)
      const { widenRelated } = await import('../internals/vitest-related.js')
      await widenRelated(vitest, sessions.open(config))
    },
  }
  return {
    ...hooks,
    name: 'style-exports:vitest',
    apply: 'serve',
    // Vitest blanks every stylesheet that `test.css` does not include. Those that we import have a query.
    config(config) {
      const { test } = config as { test?: { css?: unknown } }
      if (!process.env.VITEST) return undefined
      const included = test?.css === true ? {} : { test: { css: { include: [OWN_QUERY] } } }
      return { ...included, ...namesWithoutMark(config) } as UserConfig
    },
  }
}
