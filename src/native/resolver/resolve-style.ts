import type { Sheet, Style } from '../format.js'
import type { ClassNames, NativeSheet, NativeStyle, StyleContext } from '../public-types.js'
import { computeStyle } from './compute-style.js'

const CACHE_SIZE = 1000
const caches = new WeakMap<NativeSheet, Map<string, Style>>()

function freeze<Value>(value: Value): Value {
  if (value && typeof value === 'object') Object.values(value).forEach(freeze)
  return Object.freeze(value)
}

/**
 * The style that the CSS cascade gives an element with these classes. Equal inputs return the same
 * frozen object. `Result` lets the call stand wherever a React Native style type is expected.
 */
export function resolveStyle<Result = NativeStyle>(
  nativeSheet: NativeSheet,
  classNames: ClassNames,
  context: StyleContext = {},
): Result {
  const sheet = nativeSheet as unknown as Sheet
  if (!sheet?.rules) throw TypeError('resolveStyle needs the nativeSheet of ?export=native')
  const names = Array.isArray(classNames) ? classNames.filter(Boolean).join(' ') : classNames
  const { type, width, height, platform, colorScheme, direction, orientation, variables } = context
  const state: Record<string, unknown> = context.state ?? {}
  const props = (context.props ?? {}) as Record<string, unknown>

  // Only the props that selectors name are read: the rest may be large, or circular.
  const key = JSON.stringify([
    names,
    [type, width, height, platform, colorScheme, direction, orientation],
    [!state.hover, !state.focus, !state.active, !state.disabled],
    sheet.props.map((name) => props[name] != null && [props[name] === false, String(props[name])]),
    Object.entries(variables ?? {}).sort(),
  ])
  const cache = caches.get(nativeSheet) ?? new Map<string, Style>()
  let style = cache.get(key)
  if (!style) {
    const ratio = Number(width) / Number(height)
    const facts = {
      type,
      width,
      height,
      platform,
      ratio,
      orientation: orientation ?? (ratio > 1 ? 'landscape' : ratio && 'portrait'),
      colorScheme: colorScheme === 'dark' ? 'dark' : 'light',
      direction: direction ?? 'ltr',
    }
    const classes = String(names || '').split(/\s+/)
    style = freeze(computeStyle(sheet, { classes, state, props, facts }, context))
    caches.set(nativeSheet, cache)
  }
  // A map keeps its keys in order of insertion, so the first is the least recently used.
  cache.delete(key)
  cache.set(key, style)
  if (cache.size > CACHE_SIZE) cache.delete(cache.keys().next().value as string)
  return style as Result
}
