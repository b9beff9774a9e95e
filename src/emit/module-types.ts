import { isPlainObject } from '../data/plain-data.js'
import { canBeNamedExport, extrasOf } from '../shape/export-module.js'
import type { ExportModule } from '../shape/export-module.js'
import { isSafeBinding } from './bindings.js'
import { stringLiteral } from './literal.js'
import { DeclaredType, docComment, membersOf, objectType, typeText } from './type-text.js'

const INDENT = '  '

function declared(entries: Array<[string, unknown]>, module: ExportModule) {
  return entries.map(([name, value]): [string, unknown] => {
    const type = module.declaredTypes?.get(name)
    return [name, type ? new DeclaredType(type) : value]
  })
}

function extraEntries(module: ExportModule): Array<[string, unknown]> {
  const entries = declared(extrasOf(module), module)
  const hasText = module.cssText && !Object.hasOwn(module.data, 'cssText')
  return hasText ? [...entries, ['cssText', new DeclaredType('string')]] : entries
}

/** The body of a `declare module`, for the modules that one specifier can mean. */
export function moduleTypes(modules: ExportModule[]): string {
  const dataEntries = modules.map((module) => declared(Object.entries(module.data), module))
  const data = membersOf(dataEntries)
  let body = `${INDENT}const _default: ${objectType(data, INDENT)};\n${INDENT}export default _default;\n`
  let aliases = 0
  for (const [name, values] of membersOf([...dataEntries, ...modules.map(extraEntries)])) {
    if (!canBeNamedExport(name)) continue
    const isGroupOfData = data.get(name)?.length === values.length && values.every(isPlainObject)
    const type = isGroupOfData
      ? `(typeof _default)[${stringLiteral(name)}]`
      : typeText(values, INDENT)
    body += docComment(values, INDENT)
    if (isSafeBinding(name)) body += `${INDENT}export const ${name}: ${type};\n`
    else {
      const local = `_${aliases++}`
      body += `${INDENT}const ${local}: ${type};\n${INDENT}export { ${local} as ${name} };\n`
    }
  }
  return body
}
