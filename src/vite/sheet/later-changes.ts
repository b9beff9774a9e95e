import type { Root } from 'postcss'
import { ensure } from '../../core/data/plain-data.js'
import { exportedDeclarations } from './assets.js'

function valuesByProperty(root: Root): Map<string, string[]> {
  const values = new Map<string, string[]>()
  for (const { prop, value } of exportedDeclarations(root))
    ensure(values, prop, () => []).push(value)
  return values
}

/** Carries over the values that Vite plugins changed between PostCSS's output and our cut. */
export function applyLaterChanges(root: Root, output: Root, final: Root): void {
  const before = valuesByProperty(output)
  const after = valuesByProperty(final)
  for (const node of exportedDeclarations(root)) {
    const [old, fresh] = [before.get(node.prop), after.get(node.prop)]
    if (old && old.length === fresh?.length)
      node.value = fresh[old.indexOf(node.value)] ?? node.value
  }
}
