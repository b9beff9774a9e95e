import type { Sheet, Style } from '../format.js'
import type { ClassNames, NativeSheet, NativeStyle, StyleContext } from '../public-types.js'
import { cascadeOf } from './cascade.js'
import { cacheKey, openSheet } from './elements.js'
import { remember, rememberRecent } from './remember.js'

const caches = new WeakMap<Sheet, Map<string, Style>>()

export function freeze<Value>(value: Value): Value {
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
): Result & object {
  const sheet = openSheet(nativeSheet)
  const { root = {}, ancestors = [], type, state, props, index, count } = context
  const elements = [root, ...ancestors, { classNames, type, state, props, index, count }]
  const cache = remember(caches, sheet, () => new Map())
  return rememberRecent(cache, cacheKey(sheet, elements, context), () => {
    const { rules, styleOf } = cascadeOf(sheet, elements, context)
    return freeze(styleOf(rules.filter(({ part }) => !part)))
  }) as Result & object
}
