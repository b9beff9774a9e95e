import type { Node } from 'postcss'
import { textBudget } from '../../problems/limits.js'
import type { Warn } from '../../problems/sheet-error.js'
import type { Customs, Definitions } from './read-customs.js'
import { References } from './reference-graph.js'
import type { Context, ReferenceSource } from './reference-graph.js'
import { expandMedia } from './resolve-media.js'
import { expandSelector } from './resolve-selectors.js'
import { Variables } from './resolve-vars.js'
import type { Tree } from '../tree.js'
import { HAS_VAR } from './var-template.js'

function resolveAll(definitions: Definitions, resolver: Pick<References, 'get'>): Definitions {
  const resolved: Definitions = new Map()
  for (const [name, { value, node }] of definitions) {
    resolved.set(name, { value: resolver.get(name)?.text ?? value, node })
  }
  return resolved
}

function substituteIn(tree: Tree, variables: Variables): Tree {
  const result: Tree = new Map()
  for (const [key, entry] of tree) {
    const { value, node } = entry
    if (typeof value !== 'string') result.set(key, { value: substituteIn(value, variables), node })
    else if (!HAS_VAR.test(value)) result.set(key, entry)
    else result.set(key, { value: variables.substitute(value, node).text, node })
  }
  return result
}

function customReferences({ media, selectors }: Customs, context: Context) {
  const among = (definitions: Definitions, expand: ReferenceSource['expand']): References =>
    new References({ ...context, expand, definitionOf: (name) => definitions.get(name) })
  return {
    media: among(media, (query, name) => expandMedia(query, name, context.warn)),
    selectors: among(selectors, expandSelector),
  }
}

/** Replace custom media in a rule's query, and custom selectors in its selector. */
export function customExpanders(
  customs: Customs,
  context: Context,
): Record<'media' | 'selectors', (text: string, node: Node) => string> {
  const { media, selectors } = customReferences(customs, context)
  return {
    media: (value, node) =>
      value.includes('--')
        ? media.run(expandMedia({ value, node }, 'this rule', context.warn), node).text
        : value,
    selectors: (value, node) =>
      value.includes(':--')
        ? selectors.run(expandSelector({ value, node }, 'A selector'), node).text
        : value,
  }
}

/** The option `resolveVars`. */
export function resolveReferences(
  { blocks, customs }: { blocks: Tree | undefined; customs: Customs },
  warn: Warn,
): { blocks: Tree | undefined; customs: Customs } {
  const context = { warn, spend: textBudget() }
  const root = new Variables(customs, context)
  const properties = resolveAll(customs.properties, root)
  const scopes: Customs['scopes'] = new Map()
  for (const [name, scope] of customs.scopes) {
    scopes.set(name, { ...scope, properties: resolveAll(scope.properties, root.within(scope)) })
  }
  const references = customReferences(customs, context)
  const media = resolveAll(customs.media, references.media)
  const selectors = resolveAll(customs.selectors, references.selectors)
  return {
    blocks: blocks && substituteIn(blocks, root),
    customs: { ...customs, properties, scopes, media, selectors },
  }
}
