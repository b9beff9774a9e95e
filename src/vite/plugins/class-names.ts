import { normalizePath } from 'vite'
import type { Plugin } from 'vite'
import { classNamesSheet } from '../../react-native/class-names/find-sheet.js'
import { takesClassNames } from '../../react-native/class-names/importers.js'
import { ENTRIES, esModuleCode, STAND_IN } from '../../react-native/class-names/module-code.js'
import { withoutQuery } from '../../core/request/parse-request.js'
import { isDependencyScan } from '../internals/dependency-scan.js'
import type { Session, Sessions } from '../session.js'

interface SetUp {
  code: string
  takes(importer: string): boolean
}

/** The option `native.classNames`: the app imports a stand-in for `react-native`. */
export function classNames(sessions: Sessions): Plugin {
  const setUps = new WeakMap<Session, SetUp>()
  return {
    name: 'style-exports:class-names',
    // The scanner does not see the stand-in's imports, and finding them later would reload the page.
    config: ({ optimizeDeps }) =>
      optimizeDeps?.exclude?.some((name) => name.startsWith('vite-plugin-style-exports'))
        ? undefined
        : { optimizeDeps: { include: [...ENTRIES] } },
    configResolved(config) {
      const session = sessions.open(config)
      const option = session.options.native.classNames
      if (!option) return
      const sheet = normalizePath(classNamesSheet(option, config.root))
      setUps.set(session, {
        code: esModuleCode(sheet, option),
        takes: takesClassNames(config.root),
      })
    },
    resolveId: {
      // Before the alias to react-native-web, which the stand-in's own import then takes.
      order: 'pre',
      filter: { id: /^react-native$/ },
      handler(specifier, importer, options) {
        if (specifier !== 'react-native' || !importer || isDependencyScan(options)) return null
        return setUps.get(sessions.of(this))?.takes(withoutQuery(importer)) ? STAND_IN : null
      },
    },
    load: {
      filter: { id: /style-exports:react-native$/ },
      handler(id) {
        return id === STAND_IN ? setUps.get(sessions.of(this))?.code : null
      },
    },
  }
}
