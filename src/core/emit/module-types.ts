import { isPlainObject } from '../data/plain-data.js'
import { canBeNamedExport, extrasOf } from '../shape/export-module.js'
import type { ExportModule } from '../shape/export-module.js'
import { isSafeBinding } from './bindings.js'
import { stringLiteral } from './literal.js'
import { DeclaredType, docComment, membersOf, objectType, typeText } from './type-text.js'

function declared(entries: Array<[string, unknown]>, module: ExportModule) {
  return entries.map(([name, value]): [string, unknown] => {
    const type = module.declaredTypes?.get(name)
    return [name, type ? new DeclaredType(type, module.rules?.get(name)) : value]
  })
}

function extraEntries(module: ExportModule): Array<[string, unknown]> {
  const entries = declared(extrasOf(module), module)
  const hasText = module.cssText && !Object.hasOwn(module.data, 'cssText')
  return hasText ? [...entries, ['cssText', new DeclaredType('string')]] : entries
}

/**
 * The types of the modules that one specifier can mean: the body of a `declare module`, or with no
 * indent a file of their own.
 */
export function moduleTypes(modules: ExportModule[], indent = '  '): string {
  const constant = indent ? `${indent}const` : 'declare const'
  const dataEntries = modules.map((module) =>
    declared(Object.entries(module.typed ?? module.data), module),
  )
  const data = membersOf(dataEntries)
  let body = `${constant} _default: ${objectType(data, indent)};\n${indent}export default _default;\n`
  let aliases = 0
  for (const [name, values] of membersOf([...dataEntries, ...modules.map(extraEntries)])) {
    if (!canBeNamedExport(name) || modules.some(({ unnamed }) => unnamed?.has(name))) continue
    const isGroupOfData = data.get(name)?.length === values.length && values.every(isPlainObject)
    const type = isGroupOfData
      ? `(typeof _default)[${stringLiteral(name)}]`
      : typeText(values, indent)
    body += docComment(values, indent)
    if (isSafeBinding(name)) body += `${indent}export const ${name}: ${type};\n`
    else {
      const local = `_${aliases++}`
      body += `${constant} ${local}: ${type};\n${indent}export { ${local} as ${name} };\n`
    }
  }
  return body
}
