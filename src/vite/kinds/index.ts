import { lazy } from '../../core/data/lazy.js'
import type { Kind } from './kind.js'

/** By what follows `export=`. A new kind is a file in this folder and a line here. */
export const KINDS: ReadonlyMap<string, () => Promise<{ read: Kind }>> = new Map([
  ['', lazy(() => import('./sheet.js'))],
  ['variables', lazy(() => import('./variables.js'))],
  ['native', lazy(() => import('./native.js'))],
  ['theme', lazy(() => import('./theme.js'))],
  ['tokens', lazy(() => import('./tokens.js'))],
  ['refs', lazy(() => import('./refs.js'))],
])

export function unknownKind(name: string, specifier: string): string {
  const known = [...KINDS.keys()].map((kind) => (kind ? `?export=${kind}` : '?export'))
  return `Unknown kind of export "${name}" in ${specifier}. Use one of: ${known.join(', ')}.`
}
