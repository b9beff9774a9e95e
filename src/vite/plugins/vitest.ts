import type { Plugin, UserConfig } from 'vite'
import { OWN_QUERY } from '../../request/sheet-ids.js'

/** Vitest blanks every stylesheet that `test.css` does not include. Ours carry a mark. */
export function vitestSupport(): Plugin {
  return {
    name: 'style-exports:vitest',
    apply: 'serve',
    config(config) {
      const { test } = config as { test?: { css?: unknown } }
      if (!process.env.VITEST || test?.css === true) return undefined
      return { test: { css: { include: [OWN_QUERY] } } } as UserConfig
    },
  }
}
