import type { ESTree } from 'vite'
import { SheetError } from '../../core/problems/sheet-error.js'
import { CSS_MODULE_ID } from '../../core/request/languages.js'
import type { CompiledClassMap } from '../../core/shape/class-map.js'
import { valueKey } from '../../core/shape/loose-key.js'
import type { ReadJob } from '../read-job.js'
import type { ModuleMeta } from '../module-meta.js'
import { compileClassMap } from './own/own-class-map.js'
import type { CompiledSheet } from './compiled-sheet.js'
import { blockValuesOf, exportRulesIn } from './postcss/unscope.js'

type Expression = ESTree.Expression | ESTree.PropertyKey | null

/** The default export of the module that Vite wrote for a CSS Module. */
export function readClassMap(program: ESTree.Program): Map<string, string> {
  const constants = new Map<string, Expression>()
  const classes = new Map<string, string>()

  const textOf = (node: Expression | undefined): string => {
    if (node?.type === 'Identifier') return textOf(constants.get(node.name))
    if (node?.type === 'Literal') return String(node.value)
    if (node?.type === 'TemplateLiteral' && node.expressions.length === 0) {
      return node.quasis[0]?.value.cooked ?? ''
    }
    throw new SheetError(
      "Another plugin computes this CSS Module's class names, so they cannot be merged. " +
        'Turn cssModule.enableExportMerge off, and import the sheet without a query for them.',
    )
  }

  for (const statement of program.body) {
    const node = 'declaration' in statement ? statement.declaration : statement
    if (node?.type === 'VariableDeclaration') {
      for (const { id, init } of node.declarations) {
        if (id.type === 'Identifier') constants.set(id.name, init)
      }
    } else if (node?.type === 'ObjectExpression') {
      for (const property of node.properties) {
        const { key, value } = property.type === 'Property' ? property : { key: null, value: null }
        classes.set(key?.type === 'Identifier' ? key.name : textOf(key), textOf(value))
      }
    }
  }
  return classes
}

/** What Vite exports for a sheet. For one that is only typed, the same keys with other values. */
export async function classMapOf(
  path: string,
  compiled: CompiledSheet,
  meta: ModuleMeta,
  job: ReadJob,
): Promise<CompiledClassMap> {
  const isLightning = job.session.config.css.transformer === 'lightningcss'
  let exported = compiled.classes ?? new Map<string, string>()
  if (!job.isForTypes) exported = readClassMap(job.context.parse(meta.styleExportsClasses ?? ''))
  else if ((isLightning || !compiled.classes) && CSS_MODULE_ID.test(path)) {
    exported = await compileClassMap(path, job)
  }
  // The block values of our own compile match the map of that compile, and not the page's.
  const reference = compiled.classes ?? exported
  const blockValues = compiled.blockValues ?? blockValuesOf(exportRulesIn(compiled.root.nodes))
  const isLocal = (key: string): boolean =>
    isLightning || !blockValues.has(valueKey(key, reference.get(key) ?? ''))
  return { exported, locals: new Set([...exported.keys()].filter(isLocal)) }
}
