import type { Plugin } from 'vite'
import { CSS_MODULE_ID } from '../../core/request/languages.js'
import type { ModuleMeta } from '../module-meta.js'

/** Takes the JavaScript that Vite writes for a CSS Module, before imports or SSR change it. */
export function classMaps(): Plugin {
  return {
    name: 'style-exports:class-maps',
    enforce: 'post',
    transform: {
      filter: { id: CSS_MODULE_ID },
      handler: (code, id) =>
        CSS_MODULE_ID.test(id)
          ? { meta: { styleExportsClasses: code } satisfies ModuleMeta }
          : null,
    },
  }
}
