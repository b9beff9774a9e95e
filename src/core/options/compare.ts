import { inspect } from 'node:util'
import { isPlainObject } from '../data/plain-data.js'
import type { ResolvedOptions } from './resolve.js'

/** Functions count by their text, since a shared preset makes new ones for each listing. */
function spell(value: unknown): string {
  if (typeof value === 'function') return String(value)
  if (!Array.isArray(value) && !isPlainObject(value)) return inspect(value)
  const entries = Object.entries(value).filter(([, item]) => item !== undefined)
  return `{${entries.map(([key, item]) => `${key}:${spell(item)}`).sort()}}`
}

/** The names of the options that differ between two listings of the plugin. */
export function differingOptions(first: ResolvedOptions, second: ResolvedOptions): string[] {
  const names = Object.keys({ ...first, ...second }) as Array<keyof ResolvedOptions>
  return names.filter((name) => spell(first[name] ?? false) !== spell(second[name] ?? false))
}
