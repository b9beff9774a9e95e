import path from 'node:path'
import type { Plugin } from 'vite'
import { readText } from '../../core/problems/encoding.js'
import type { Sessions } from '../session.js'

/** Tells of `types --library` where a library's declarations still import a sheet after its build. */
export function checkLibraryTypes(sessions: Sessions): Plugin {
  return {
    name: 'style-exports:library-types',
    apply: (config, { command }) => command === 'build' && Boolean(config.build?.lib),
    closeBundle: {
      // After a dts plugin has written them.
      order: 'post',
      sequential: true,
      async handler() {
        const { root, build, logger } = sessions.of(this).config
        // The package's own script is about to do it.
        if (readText(path.join(root, 'package.json'))?.includes('types --library')) return
        const { listDeclarations, needsSheet, referencesIn } =
          await import('../../types/library/sheet-references.js')
        const folder = path.resolve(root, build.outDir)
        for (const file of await listDeclarations(folder)) {
          const found = referencesIn(readText(file) ?? '').find((item) => needsSheet(item, file))
          if (!found) continue
          return logger.warnOnce(
            `[style-exports] ${path.relative(root, file)} imports "${found.specifier}", which the ` +
              "library's users cannot resolve. Add this to the end of the build script:\n" +
              `  style-exports types --library ${path.relative(root, folder).replaceAll('\\', '/')}`,
          )
        }
      },
    },
  }
}
