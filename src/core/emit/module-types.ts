import { isPlainObject } from '../data/plain-data.js'
import { canBeNamedExport, extrasOf } from '../shape/export-module.js'
import type { ExportModule } from '../shape/export-module.js'
import { isSafeBinding } from './bindings.js'
import { stringLiteral } from './literal.js'
import { commentOf, DeclaredType, membersOf, objectType, typeText } from './type-text.js'
import type { Group, TypeStyle } from './type-text.js'

interface NamedExportType {
  name: string
  /** Whole lines, or nothing. */
  comment: string
  type: string
}

function groupOf(entries: Array<[string, unknown]>, module: ExportModule): Group {
  const declared = entries.map(([name, value]): [string, unknown] => {
    const type = module.declaredTypes?.get(name)
    return [name, type ? new DeclaredType(type, module.rules?.get(name)) : value]
  })
  return [declared, module.docs]
}

function extraGroupOf(module: ExportModule): Group {
  const hasText = module.cssText && !Object.hasOwn(module.data, 'cssText')
  const text: Array<[string, unknown]> = hasText ? [['cssText', new DeclaredType('string')]] : []
  return groupOf([...extrasOf(module), ...text], module)
}

/**
 * The type of each export of the modules that one specifier can mean. That of a group refers to the
 * default export, as a constant named `_default`.
 */
function exportTypes(modules: ExportModule[], style: TypeStyle) {
  const groups = modules.map((module) =>
    groupOf(Object.entries(module.typed ?? module.data), module),
  )
  const data = membersOf(groups)
  const named: NamedExportType[] = []
  for (const [name, members] of membersOf([...groups, ...modules.map(extraGroupOf)])) {
    if (!canBeNamedExport(name) || modules.some(({ unnamed }) => unnamed?.has(name))) continue
    const isGroupOfDefault =
      data.get(name)?.length === members.length &&
      members.every(({ value }) => isPlainObject(value))
    const type = isGroupOfDefault
      ? `(typeof _default)[${stringLiteral(name)}]`
      : typeText(members, style)
    named.push({ name, comment: commentOf(members, style.indent), type })
  }
  return { defaultType: objectType(data, style), named }
}

/** Their declarations: the body of a `declare module`, or with no indent a file of their own. */
export function moduleTypes(modules: ExportModule[], style: TypeStyle): string {
  const { indent } = style
  const { defaultType, named } = exportTypes(modules, style)
  const constant = indent ? `${indent}const` : 'declare const'
  let body = `${constant} _default: ${defaultType};\n${indent}export default _default;\n`
  let aliases = 0
  for (const { name, comment, type } of named) {
    if (isSafeBinding(name)) body += `${comment}${indent}export const ${name}: ${type};\n`
    else {
      const local = `_${aliases++}`
      body += `${comment}${constant} ${local}: ${type};\n${indent}export { ${local} as ${name} };\n`
    }
  }
  return body
}
