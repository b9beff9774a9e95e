import type { ESTree } from 'vite'
import { SheetError } from '../problems/sheet-error.js'

type Expression = ESTree.Expression | ESTree.PropertyKey | null

/** The default export of the module that Vite wrote for a CSS Module. */
export function readClassMap(program: ESTree.Program): Map<string, string> {
  const constants = new Map<string, Expression>()
  const classes = new Map<string, string>()

  const textOf = (node: Expression | undefined): string => {
    if (node?.type === 'Identifier') return textOf(constants.get(node.name))
    if (node?.type === 'Literal') return String(node.value)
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
