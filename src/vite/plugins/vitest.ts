import type { Plugin, ResolvedConfig, UserConfig } from 'vite'
import { OWN_QUERY } from '../../request/sheet-ids.js'

export const isVitest = (config: ResolvedConfig): boolean =>
  config.command === 'serve' && config.plugins.some(({ name }) => /^vitest(?::|$)/.test(name))

/** `test.css.exclude` wins over our mark, and must not turn into empty data. */
export const mayBeBlanked = (css: string, config: ResolvedConfig): boolean =>
  css === '' && isVitest(config)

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
