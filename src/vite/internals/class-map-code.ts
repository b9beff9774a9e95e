import type { ESTree } from 'vite'
import { SheetError } from '../../core/problems/sheet-error.js'
import { unsupported } from './unsupported.js'

// Vite shows plugins a CSS Module's class map only as the JavaScript that it generates:
//   export const card = "_card_1k9w3_1"; export default { card: card, "a-b": "_a-b_1k9w3_2" }

type Expression = ESTree.Expression | ESTree.PropertyKey | null | undefined

function constantsOf({ body }: ESTree.Program): Map<string, Expression> {
  const constants = new Map<string, Expression>()
  for (const statement of body) {
    const node = 'declaration' in statement ? statement.declaration : statement
    for (const { id, init } of node?.type === 'VariableDeclaration' ? node.declarations : []) {
      if (id.type === 'Identifier') constants.set(id.name, init)
    }
  }
  return constants
}

const hasExport = (node: ESTree.Program['body'][number]): boolean =>
  node.type === 'ExportDefaultDeclaration' ||
  (node.type === 'ExportNamedDeclaration' && Boolean(node.declaration ?? node.specifiers[0]))

/** The default export of the module that Vite wrote for a sheet. Empty if it is no CSS Module. */
export function readClassMap(program: ESTree.Program): Map<string, string> {
  if (!program.body.some(hasExport)) return new Map()
  const map = program.body.find((node) => node.type === 'ExportDefaultDeclaration')?.declaration
  if (map?.type !== 'ObjectExpression') {
    const change = "does not write a CSS Module's default export as an object literal"
    throw new Error(unsupported(change, 'its class names would be missing'))
  }

  const constants = constantsOf(program)
  const textOf = (node: Expression): string => {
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
  return new Map(
    map.properties.map((property) => {
      const { key, value } = property.type === 'Property' ? property : { key: null, value: null }
      return [key?.type === 'Identifier' ? key.name : textOf(key), textOf(value)]
    }),
  )
}
