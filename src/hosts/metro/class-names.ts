import { createHash } from 'node:crypto'
import fs from 'node:fs'
import path from 'node:path'
import { classNamesSheet } from '../../react-native/class-names/find-sheet.js'
import { takesClassNames } from '../../react-native/class-names/importers.js'
import {
  CHANGED_EXPORTS,
  commonJsCode,
  oneExportCode,
} from '../../react-native/class-names/module-code.js'
import type { ResolutionContext } from './config-types.js'
import { cacheFolderOf } from './placeholders.js'

/** What Expo's Babel preset makes of `react-native` on the web. */
const ON_THE_WEB = /^react-native-web\/dist\/(?:cjs\/)?(?:index(?:\.js)?|exports\/(\w+))$/

type StandIns = (
  context: Omit<ResolutionContext, 'resolveRequest'>,
  specifier: string,
) => string | undefined

/** Writes the stand-ins for `react-native` now, before Metro looks at the disk, and gives their look-up. */
export function standInsFor(option: string, root: string): StandIns {
  const cache = fs.realpathSync(cacheFolderOf(root))
  const folder = path.join(cache, 'class-names')
  const sheet = path.relative(folder, classNamesSheet(option, root)).replaceAll('\\', '/')
  fs.mkdirSync(folder, { recursive: true })
  // Named by its text, a file never changes under another Metro that is running.
  const write = (name: string, code: string): [string, string] => {
    const hash = createHash('sha256').update(code).digest('hex').slice(0, 8)
    const file = path.join(folder, `${name}-${hash}.js`)
    if (!fs.existsSync(file)) fs.writeFileSync(file, code)
    return [name, file]
  }
  const files = new Map([
    write('index', commonJsCode(sheet)),
    ...CHANGED_EXPORTS.map((name) => write(name, oneExportCode(sheet, name))),
  ])
  const takes = takesClassNames(root)
  return ({ originModulePath, customResolverOptions }, specifier) => {
    const match = specifier === 'react-native' ? [] : ON_THE_WEB.exec(specifier)
    // A server component cannot call into the client's code, as a stand-in does.
    if (!match || customResolverOptions?.environment === 'react-server') return undefined
    const isOurs = !originModulePath.startsWith(cache) && takes(originModulePath)
    return isOurs ? files.get(match[1] ?? 'index') : undefined
  }
}
