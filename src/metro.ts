import { withResolver } from './hosts/metro/configure.js'
import type { MetroConfig } from './hosts/metro/config-types.js'
import type { StyleExportsOptions } from './core/options/plugin-options.js'
import { resolveOptions } from './core/options/resolve.js'

/**
 * Lets a Metro bundle import what a stylesheet knows. The project's resolver and transformer stay.
 * The config may also be a promise or a function, as Metro allows.
 */
export function withStyleExports<Config extends object>(
  metroConfig: Config,
  options?: StyleExportsOptions,
): Config {
  resolveOptions(options ?? {})
  const wrap = (config: unknown): unknown => {
    if (config instanceof Promise) return config.then(wrap)
    if (typeof config === 'function') return (...args: unknown[]) => wrap(config(...args))
    if (typeof config === 'object' && config) return withResolver(config as MetroConfig, options)
    throw new TypeError(
      'Write: module.exports = withStyleExports(getDefaultConfig(__dirname), options)',
    )
  }
  return wrap(metroConfig) as Config
}
