import type { Plugin, UserConfig, ViteDevServer } from 'vite'
import { OWN_QUERY } from '../../request/sheet-ids.js'
import type { Vitest } from '../related-tests.js'
import type { Sessions } from '../session.js'

interface VitestHooks {
  configureVitest(context: { vitest: Vitest; project: { vite: ViteDevServer } }): Promise<void>
}

export function vitestSupport(sessions: Sessions): Plugin {
  const hooks: VitestHooks = {
    async configureVitest({ vitest, project }) {
      if (!vitest.config.related && !vitest.config.changed) return
      const { widenRelated } = await import('../related-tests.js')
      await widenRelated(vitest, sessions.open(project.vite.config))
    },
  }
  return {
    ...hooks,
    name: 'style-exports:vitest',
    apply: 'serve',
    // Vitest blanks every stylesheet that `test.css` does not include. Ours carry a mark.
    config(config) {
      const { test } = config as { test?: { css?: unknown } }
      if (!process.env.VITEST || test?.css === true) return undefined
      return { test: { css: { include: [OWN_QUERY] } } } as UserConfig
    },
  }
}
