import path from 'node:path'
import { normalizePath } from 'vite'
import type { Plugin } from 'vite'
import { ENTRIES } from '../../react-native/class-names/code-parts.js'
import {
  SHEET_MODULE,
  SHEET_MODULE_ID,
  sheetModuleCode,
  standInCode,
} from '../../react-native/class-names/module-code.js'
import { classNamesSheet } from '../../react-native/class-names/find-sheet.js'
import { OUR_PACKAGE, packagePattern } from '../../react-native/class-names/importers.js'
import { DEFAULT_PACKAGES, WRAPPED_LIBRARIES } from '../../react-native/class-names/libraries.js'
import { withoutQuery } from '../../core/request/parse-request.js'
import { optimizerOptions } from '../class-names/optimizer.js'
import { SPECIFIERS, STAND_IN_PREFIX, StandIns } from '../class-names/stand-ins.js'
import { isDependencyScan } from '../internals/dependency-scan.js'
import type { Session, Sessions } from '../session.js'

/** The option `native.classNames`: the app imports stand-ins for `react-native` and some libraries. */
export function classNames(sessions: Sessions): Plugin {
  const setUps = new WeakMap<Session, { sheetCode: string; standIns: StandIns }>()
  return {
    name: 'style-exports:class-names',
    config({ root = '', optimizeDeps }) {
      const { packages = [] } = sessions.options.native
      const isExcluded = optimizeDeps?.exclude?.some((name) => name.startsWith(OUR_PACKAGE))
      return {
        optimizeDeps: {
          ...optimizerOptions(path.resolve(root), packages),
          // The scanner does not see the stand-ins' imports, and finding them later would reload the page.
          include: isExcluded ? [] : Object.values(ENTRIES),
        },
        // Node would load an external package by itself, with no stand-in and no alias.
        ssr: {
          noExternal: [
            packagePattern([
              OUR_PACKAGE,
              ...DEFAULT_PACKAGES,
              ...WRAPPED_LIBRARIES.keys(),
              ...packages,
            ]),
          ],
        },
      }
    },
    configResolved(config) {
      const session = sessions.open(config)
      const { classNames: option, packages } = session.options.native
      if (!option) return
      const sheet = normalizePath(classNamesSheet(option, config.root))
      setUps.set(session, {
        sheetCode: sheetModuleCode(sheet, option),
        standIns: new StandIns(config.root, packages),
      })
    },
    resolveId: {
      // Before the alias to react-native-web, which the stand-in's own import then takes.
      order: 'pre',
      filter: { id: [SPECIFIERS, RegExp(`^${SHEET_MODULE}$`)] },
      async handler(specifier, importer, options) {
        if (specifier === SHEET_MODULE) return SHEET_MODULE_ID
        if (!SPECIFIERS.test(specifier) || !importer || isDependencyScan(options)) return null
        const session = sessions.of(this)
        const standIns = setUps.get(session)?.standIns
        const original = standIns?.originalOf(specifier)
        if (original) return this.resolve(...original, { skipSelf: true })
        const isDevPage = session.config.command === 'serve' && !options.ssr && !session.isVitest
        const name = standIns?.nameFor(specifier, withoutQuery(importer), isDevPage)
        if (!name) return null
        // A library that is missing or external stays so.
        if (WRAPPED_LIBRARIES.has(name)) {
          const library = await this.resolve(name, importer, { skipSelf: true })
          if (!library || library.external) return library
        }
        return STAND_IN_PREFIX + name
      },
    },
    load: {
      filter: { id: /style-exports(?::stand-in:|\/class-names$)/ },
      handler(id) {
        if (id.startsWith(STAND_IN_PREFIX)) return standInCode(id.slice(STAND_IN_PREFIX.length))
        return id === SHEET_MODULE_ID ? setUps.get(sessions.of(this))?.sheetCode : null
      },
    },
    // A library's stand-in asks for the exports of all its versions, and the bundler warns of each that is missing.
    onLog: (_, { code, id }) =>
      !(
        /^(?:MISSING_EXPORT|IMPORT_IS_UNDEFINED)$/.test(code ?? '') &&
        id?.startsWith(STAND_IN_PREFIX)
      ),
  }
}
