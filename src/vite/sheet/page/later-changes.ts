import type { Declaration, Root } from 'postcss'
import { ensure } from '../../../data/plain-data.js'
import { exportedDeclarations, HAS_URL } from '../assets.js'

const HAS_LOCAL_URL = /url\((?!\s*["']?(?:https?:)?\/\/)|image-set\(|__VITE_/i

function valuesByProperty(root: Root): Map<string, string[]> {
  const values = new Map<string, string[]>()
  for (const { prop, value } of exportedDeclarations(root))
    ensure(values, prop, () => []).push(value)
  return values
}

/** Carries over the values that Vite plugins changed between PostCSS and our cut. */
export function applyLaterChanges(root: Root, onPage: Root, final: Root): void {
  const before = valuesByProperty(onPage)
  const after = valuesByProperty(final)
  const changed = ({ prop, value }: Declaration): string | undefined => {
    const [old, fresh] = [before.get(prop), after.get(prop)]
    return old?.length === fresh?.length ? fresh?.[old?.indexOf(value) ?? -1] : undefined
  }
  for (const node of exportedDeclarations(root)) {
    const value = changed(node)
    // Vite has changed these too, and the facade resolves them by itself.
    const isVites = HAS_URL.test(node.value) && HAS_LOCAL_URL.test(value ?? '')
    if (value !== undefined && !isVites) node.value = value
  }
}
