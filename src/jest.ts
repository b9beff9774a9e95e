import { recordCall } from './hosts/jest/config/calls.js'
import { configure } from './hosts/jest/config/configure.js'
import type { JestConfig } from './hosts/jest/types.js'
import type { StyleExportsOptions } from './core/options/plugin-options.js'
import { resolveOptions } from './core/options/resolve.js'

/**
 * Lets Jest import what a stylesheet knows. The project's resolver, transform and patterns stay.
 * Without `options`, those of `metro.config.js` apply. The config may also be a promise or a function.
 */
export function withStyleExports<Config extends object>(
  jestConfig: Config,
  options?: StyleExportsOptions,
): Config {
  resolveOptions(options ?? {})
  const call = recordCall(options)
  if (!call) return jestConfig
  const wrap = (config: unknown): unknown => {
    if (config instanceof Promise) return config.then(wrap)
    if (typeof config === 'function') return async () => wrap(await config())
    if (typeof config === 'object' && config) return configure(config as JestConfig, call)
    throw new TypeError(
      "Write: module.exports = withStyleExports({ preset: 'jest-expo' }, options)",
    )
  }
  return wrap(jestConfig) as Config
}
