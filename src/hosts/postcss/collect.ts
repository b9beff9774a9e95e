import { isDeepStrictEqual } from 'node:util'
import type { AtRule, ChildNode, Declaration, Node, Root } from 'postcss'
import { keyOf, valueOf } from '../../core/extract/css-text.js'
import { readCustoms } from '../../core/extract/customs/read-customs.js'
import type { Definitions } from '../../core/extract/customs/read-customs.js'
import { parsePropertySet } from '../../core/extract/customs/property-set.js'
import type { Warn } from '../../core/problems/sheet-error.js'
import { withoutDashes } from '../../core/shape/shape-customs.js'
import type { PostcssOptions } from './settings.js'

/** Keeps the case of other letters, as postcss-export-custom-variables does. */
const camelCase = (name: string): string =>
  name.replace(/-+(.|$)/gu, (_, letter: string) => letter.toUpperCase())

const assignValue = (name: string, value: unknown): object => ({ [camelCase(name)]: value })

function assignSet(name: string, nodes: ChildNode[]): object {
  const declarations = nodes.filter((node) => node.type === 'decl')
  const entries = declarations.map((node) => [camelCase(withoutDashes(keyOf(node))), valueOf(node)])
  return assignValue(name, Object.fromEntries(entries))
}

/** The root's properties and sets, then custom media, then custom selectors, under flat keys. */
export function collectVariables(
  root: Root,
  options: PostcssOptions,
  warn: Warn,
): Map<string, unknown> {
  const {
    customPropertyAssigner = assignValue,
    customPropertySetAssigner = assignSet,
    customMediaQueryAssigner = assignValue,
    customSelectorAssigner = assignValue,
  } = options
  const variables = new Map<string, unknown>()
  const owners = new Map<string, string>()

  function collect(
    kind: string,
    definitions: Definitions,
    assign: (name: string, value: string, node: Node) => object | undefined,
  ): void {
    for (const [name, { value, node }] of definitions) {
      for (const [key, item] of Object.entries(assign(withoutDashes(name), value, node) ?? {})) {
        const owner = `the custom ${kind} ${name}`
        if (owners.has(key)) {
          warn(
            `"${key}" comes from both ${owners.get(key)} and ${owner}, which wins. Rename one.`,
            node,
          )
        }
        owners.set(key, owner)
        variables.set(key, item)
      }
    }
  }

  const { properties, media, selectors } = readCustoms(root, warn)
  collect('property', properties, (name, value, node) => {
    const set = parsePropertySet(value)
    return set
      ? customPropertySetAssigner(name, set, node as Declaration)
      : customPropertyAssigner(name, value, node as Declaration)
  })
  collect('media', media, (name, value, node) =>
    customMediaQueryAssigner(name, value, node as AtRule),
  )
  collect('selector', selectors, (name, value, node) =>
    customSelectorAssigner(name, value, node as AtRule),
  )
  return variables
}

/** The keys of all sheets that share a destination, in an order that does not depend on timing. */
export function mergeSheets(
  sheets: Map<string, Map<string, unknown>>,
  current: string,
  warn: Warn,
): Map<string, unknown> {
  const merged = new Map<string, unknown>()
  for (const source of [...sheets.keys()].sort()) {
    for (const [key, value] of sheets.get(source) ?? []) {
      const rival = source === current ? undefined : sheets.get(current)?.get(key)
      if (rival !== undefined && !isDeepStrictEqual(rival, value)) {
        warn(`"${key}" also comes from ${source}. The last by path wins. Rename one.`)
      }
      merged.set(key, value)
    }
  }
  return merged
}
