import { preprocessCSS } from 'vite'
import type { Plugin, ResolvedConfig } from 'vite'
import { unsupported } from './unsupported.js'

const PROBE = 'style-exports-probe'

/**
 * Makes a helper server find imports as the project does. Vite's CSS compilers resolve through
 * `config.createResolver` alone, so this lends the helper the project's.
 */
export class HelperResolver {
  readonly plugin: Plugin
  #wasProbed = false

  constructor(project: ResolvedConfig) {
    const createResolver: ResolvedConfig['createResolver'] = (options) => {
      const resolve = project.createResolver(options)
      return (specifier, ...rest) => {
        this.#wasProbed ||= specifier === PROBE
        return resolve(specifier, ...rest)
      }
    }
    this.plugin = {
      name: 'style-exports:resolve-as-the-project',
      configResolved: (helper) => void Object.assign(helper, { createResolver }),
    }
  }

  /** Call it when a compile has failed, since an import that was not found may be the cause. */
  async check(helper: ResolvedConfig): Promise<void> {
    if (this.#wasProbed) return
    await preprocessCSS(`@import "${PROBE}";`, `${helper.root}/probe.css`, helper).catch(() => {})
    if (this.#wasProbed) return
    const change = 'does not resolve the imports of stylesheets through "createResolver"'
    throw new Error(unsupported(change, "a sheet's imports may not be found"))
  }
}
