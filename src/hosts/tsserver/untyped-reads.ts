import type ts from 'typescript'
import { COMPUTED, canBe } from '../../types/written/mention.js'
import type { DeclaredKey } from './declared-keys.js'
import type { TypeScript } from './workspace.js'

/** A place where a script may reach a key, and TypeScript's own rename does not follow. */
export interface UntypedRead {
  /** `s[size]`, where `size` can be the key; or the object handed to something of another type. */
  how: 'computed' | 'handed on'
  start: number
}

export function untypedReads(
  ts: TypeScript,
  checker: ts.TypeChecker,
  source: ts.SourceFile,
  keys: DeclaredKey[],
): UntypedRead[] {
  const partsOf = (type: ts.Type): ts.Type[] => (type.isUnionOrIntersection() ? type.types : [type])

  /** The properties of a type that are the key, or a group around it. */
  function waysToKey(type: ts.Type): string[] {
    const holdsKey = (node: ts.Node): boolean =>
      keys.some(
        ({ declaration, start }) =>
          node.getSourceFile() === declaration.source && node.pos <= start && start < node.end,
      )
    return partsOf(type)
      .flatMap((part) => (part.flags & ts.TypeFlags.Object ? part.getProperties() : []))
      .filter(({ declarations }) => declarations?.some(holdsKey))
      .map(({ name }) => name)
  }

  /** What an index can be. A cast such as `as keyof typeof s` says nothing of that. */
  function valuesOf(node: ts.Expression): string[] {
    if (ts.isAsExpression(node) || ts.isParenthesizedExpression(node))
      return valuesOf(node.expression)
    if (ts.isTemplateExpression(node)) {
      return [
        [node.head, ...node.templateSpans.map(({ literal }) => literal)]
          .map(({ text }) => text)
          .join(COMPUTED),
      ]
    }
    if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.PlusToken) {
      return valuesOf(node.left).map((left) => left + COMPUTED)
    }
    const type = checker.getTypeAtLocation(node)
    return partsOf(checker.getBaseConstraintOfType(type) ?? type)
      .filter(({ flags }) => !(flags & (ts.TypeFlags.Undefined | ts.TypeFlags.Null)))
      .map((part) =>
        part.isStringLiteral() || part.isNumberLiteral() ? String(part.value) : COMPUTED,
      )
  }

  function howRead(node: ts.Expression): UntypedRead['how'] | undefined {
    const { parent } = node
    if (ts.isPropertyAccessExpression(parent) || (ts.isVariableDeclaration(parent) && !parent.type))
      return undefined
    const ways = waysToKey(checker.getTypeAtLocation(node))
    if (ways.length === 0) return undefined
    if (ts.isElementAccessExpression(parent) && parent.expression === node) {
      const index = parent.argumentExpression
      const names = ways.filter((way) => keys.some(({ name }) => name === way))
      const canBeKey = (value: string): boolean => names.some((name) => canBe(value, name))
      return !ts.isStringLiteralLike(index) && valuesOf(index).some(canBeKey)
        ? 'computed'
        : undefined
    }
    const wanted = checker.getContextualType(node)
    return wanted && waysToKey(wanted).length === 0 ? 'handed on' : undefined
  }

  const reads: UntypedRead[] = []
  const visit = (node: ts.Node): void => {
    if (ts.isImportDeclaration(node) || ts.isTypeNode(node)) return
    const isValue =
      ts.isIdentifier(node) ||
      ts.isPropertyAccessExpression(node) ||
      ts.isElementAccessExpression(node)
    const how = isValue && howRead(node)
    if (how) reads.push({ how, start: node.getStart(source) })
    ts.forEachChild(node, visit)
  }
  visit(source)
  return reads
}
