import { ensure } from '../data/plain-data.js'
import { canBeNamedExport, extrasOf } from '../shape/export-module.js'
import type { ExportModule } from '../shape/export-module.js'
import { ASSET_MARK, replaceAssets } from './asset-placeholder.js'
import { isSafeBinding } from './bindings.js'
import { compactLiteral, keyLiteral, literal, stringLiteral } from './literal.js'

/**
 * The default export refers to the constants of its groups, but repeats plain values. Rolldown's
 * time grows with the square of the names in one statement, so past this many it repeats groups too.
 */
const MAX_SHARED = 1000

/** `"url(<placeholder>)"` becomes `"url(" + _asset0 + ")"`, with an import of the asset. */
function withAssetImports(code: string): string {
  if (!code.includes(ASSET_MARK)) return code
  const assets = new Map<string, string>()
  const body = replaceAssets(code, (specifier) => {
    const name = ensure(assets, specifier, () => `_asset${assets.size}`)
    // The dev server leaves this mark in the URL, where the sheet's own query and fragment follow.
    const unmarked = `/* @__PURE__ */ ${name}.replace(/[?&]no-inline\\b/, "")`
    return `" + ${specifier.endsWith('&no-inline') ? unmarked : name} + "`
  })
  const imports = [...assets].map(([from, name]) => `import ${name} from ${stringLiteral(from)};\n`)
  return imports.join('') + body
}

/** Each named export is a constant of its own, so that a bundler can drop the unused ones. */
export function moduleCode(module: ExportModule): string {
  const { data, styles, cssText } = module
  const lines: string[] = []
  if (styles) lines.push(`import ${stringLiteral(styles)};`)
  if (cssText && !Object.hasOwn(data, 'cssText')) {
    lines.push(`export { default as cssText } from ${stringLiteral(cssText.id)};`)
  }

  const declare = (name: string, source: string): string => {
    if (isSafeBinding(name)) {
      lines.push(`export const ${name} = ${source};`)
      return name
    }
    const local = `_${lines.length}`
    lines.push(`const ${local} = ${source};`, `export { ${local} as ${name} };`)
    return local
  }

  let shared = 0
  const members = Object.keys(data).map((key) => {
    const source = literal(data[key], [key])
    const binding = canBeNamedExport(key) ? declare(key, source) : undefined
    const isShared = binding && typeof data[key] === 'object' && shared++ < MAX_SHARED
    return `${keyLiteral(key)}: ${isShared ? binding : source}`
  })
  for (const [name, value] of extrasOf(module)) declare(name, compactLiteral(value, [name]))
  lines.push(`export default ${members.length > 0 ? `{ ${members.join(', ')} }` : '{}'};`)
  return withAssetImports(`${lines.join('\n')}\n`)
}
