import type { Plugin } from 'vite'
import { CSS_MODULE_ID } from '../../request/languages.js'
import { SOURCE_QUERY } from '../../request/sheet-ids.js'
import type { Captures } from '../module-meta.js'
import { lastBeforeVite } from '../plugin-order.js'

/** Takes a sheet's text once other plugins, such as Tailwind, have had their turn. */
export function captureSource(): Plugin {
  return lastBeforeVite({
    name: 'style-exports:capture-source',
    transform: {
      filter: { id: [SOURCE_QUERY, CSS_MODULE_ID] },
      handler(source, id) {
        const meta = { styleExportsSource: source } satisfies Captures
        // A copy that was loaded only for this leaves Vite nothing to compile.
        if (SOURCE_QUERY.test(id)) return { code: '', map: { mappings: '' }, meta }
        // A CSS Module needs no copy, for which Vite would call the project's `getJSON` again.
        return CSS_MODULE_ID.test(id) ? { meta } : null
      },
    },
  })
}

/** Takes the JavaScript that Vite writes for a CSS Module, before imports or SSR change it. */
export function captureClasses(): Plugin {
  return {
    name: 'style-exports:capture-classes',
    enforce: 'post',
    transform: {
      filter: { id: CSS_MODULE_ID },
      handler: (code, id) =>
        CSS_MODULE_ID.test(id) ? { meta: { styleExportsClasses: code } satisfies Captures } : null,
    },
  }
}
