import type { Plugin } from 'vite'
import { fromFacadeId, isFacade, isVirtual } from '../../request/facade-id.js'
import { isExportable } from '../../request/languages.js'
import { parseRequest } from '../../request/parse-request.js'
import type { Sessions } from '../session.js'

/** An import that `external` keeps from us would stay in the bundle, and lead nowhere. */
export function checkExternals(sessions: Sessions): Plugin {
  return {
    name: 'style-exports:externals',
    apply: 'build',
    applyToEnvironment: ({ config }) => config.build.rollupOptions.external !== undefined,
    generateBundle(_, bundle) {
      const { root } = sessions.of(this).config
      const refuse = (what: string): never =>
        this.error(
          `The option "external" leaves ${what} as an import, which nothing outside this build ` +
            'can load. Make it return false for stylesheets and for files under the root.',
        )
      for (const chunk of Object.values(bundle)) {
        if (chunk.type !== 'chunk') continue
        for (const id of [...chunk.imports, ...chunk.dynamicImports]) {
          if (Object.hasOwn(bundle, id)) continue
          // A package's sheet is left to the build that uses this one.
          const { path } = parseRequest(id) ?? { path: '' }
          const isLocal = path.startsWith('.') || !isVirtual(path)
          if (isLocal && isExportable(path)) refuse(id)
          if (isFacade(id)) refuse(`the data of ${fromFacadeId(id, root)?.path ?? id}`)
          if (this.getModuleInfo(id)?.importers.some(isFacade)) refuse(id)
        }
      }
    },
  }
}
