import type { Container, Root } from 'postcss'
import { keyOf, valueOf } from '../extract/css-text.js'
import { loosely } from './loose-key.js'

export interface CompiledClassMap {
  /** What Vite exports for the sheet. */
  exported: ReadonlyMap<string, string>
  /** The keys in it that are classes or other local names, rather than values of a block. */
  locals: ReadonlySet<string>
}

function nestedKeysOf(container: Container): string[] {
  const keys: string[] = []
  container.walkDecls((node) => {
    if (node.parent !== container) keys.push(loosely(keyOf(node)))
  })
  return keys
}

/**
 * The classes and top-level `:export` values of a CSS Module. Vite's own map needs correcting:
 * postcss-modules flattens nested groups into it, and Lightning CSS leaves the values out.
 */
export function correctClassMap(root: Root, compiled: CompiledClassMap): Map<string, string> {
  const blocks = root.nodes.filter(
    (node) => node.type === 'rule' && /^:export$/i.test(node.selector),
  ) as Container[]
  const values = new Map<string, string>()
  for (const node of blocks.flatMap((block) => block.nodes ?? [])) {
    if (node.type === 'decl') values.set(keyOf(node), valueOf(node))
  }
  const byLooseKey = new Map([...values].map(([key, value]) => [loosely(key), value]))
  const nested = new Set(blocks.flatMap(nestedKeysOf))

  const corrected = new Map<string, string>()
  for (const [key, exported] of compiled.exported) {
    const isLocal = compiled.locals.has(key)
    const value = isLocal ? exported : (values.get(key) ?? byLooseKey.get(loosely(key)))
    if (value !== undefined || !nested.has(loosely(key))) corrected.set(key, value ?? exported)
  }
  const present = new Set([...corrected.keys()].map(loosely))
  for (const [key, value] of values) {
    if (!present.has(loosely(key))) corrected.set(key, value)
  }
  return corrected
}
