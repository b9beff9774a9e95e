import { isPlainObject } from '../data/plain-data.js'
import { canBeNamedExport, extrasOf } from '../shape/export-module.js'
import type { Doc, ExportModule } from '../shape/export-module.js'
import { isSafeBinding } from './bindings.js'
import { docComment } from './doc-comment.js'
import { keyLiteral, literal, stringLiteral } from './literal.js'
import { withOptionalPackage } from './optional-package.js'

/** A literal type shows the value by itself, so the comment has only the sheet's text. */
const commentOf = (doc: Doc | undefined, indent: string): string =>
  docComment({ text: doc?.text, rule: undefined, values: [] }, indent)

/** A value with each key of its groups on a line of its own, under that key's doc comment. */
function documented(value: unknown, doc: Doc | undefined, path: string[]): string {
  if (!isPlainObject(value) || Object.keys(value).length === 0) return literal(value, path)
  const indent = '  '.repeat(path.length)
  const lines = Object.keys(value).map((key) => {
    const own = doc?.members?.get(key)
    const source = documented(value[key], own, [...path, key])
    return `${commentOf(own, indent)}${indent}${keyLiteral(key)}: ${source},\n`
  })
  return `{\n${lines.join('')}${indent.slice(2)}}`
}

/** Only these need `as const`, and TypeScript refuses it after `null` or `new Date()`. */
const withLiteralType = (source: string): string =>
  /^[{["\d]|^-\d|^(?:true|false)$/.test(source) ? `${source} as const` : source

/** As text, since TypeScript gives up on the type of a literal as large as a framework's `nativeSheet`. */
const opaque = (value: unknown, type: string): string =>
  `/* @__PURE__ */ JSON.parse(${stringLiteral(JSON.stringify(value))}) as unknown as ${type}`

/** A TypeScript module with the values, their literal types and their doc comments. */
export function typescriptModule(module: ExportModule): string {
  const { data, docs, declaredTypes } = module
  const named = [...Object.entries(data), ...extrasOf(module)].filter(([name]) =>
    canBeNamedExport(name),
  )
  const statements = named.map(([name, value], index) => {
    const doc = docs?.get(name)
    const type = declaredTypes?.get(name)
    const source =
      type && typeof value === 'object'
        ? opaque(value, type)
        : withLiteralType(documented(value, doc, [name]))
    const constant = isSafeBinding(name)
      ? `export const ${name} = ${source};\n`
      : `const _${index} = ${source};\nexport { _${index} as ${name} };\n`
    return commentOf(doc, '') + constant
  })
  const whole = documented(data, { text: undefined, members: docs }, ['default'])
  const last = `const _default = ${whole} as const;\nexport default _default;\n`
  return withOptionalPackage([...statements, last].join(''))
}
