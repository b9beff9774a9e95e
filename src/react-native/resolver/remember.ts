interface Store<Key, Value> {
  get(key: Key): Value | undefined
  set(key: Key, value: Value): unknown
}

/** The store's value for a key, made on first use. */
export function remember<Key, Value>(
  store: Store<Key, Value>,
  key: Key,
  create: (key: Key) => NoInfer<Value>,
): Value {
  let value = store.get(key)
  if (!value) store.set(key, (value = create(key)))
  return value
}

const patterns = new Map<string, RegExp>()

/** A sheet holds its patterns as text, and Hermes would compile one anew for each use. */
export const patternOf = (text: string): RegExp => remember(patterns, text, RegExp)

const CACHE_SIZE = 1000

/** Like `remember`, but only the entries that were used last stay. */
export function rememberRecent<Value>(
  cache: Map<string, Value>,
  key: string,
  create: () => Value,
): Value {
  const value = cache.get(key) ?? create()
  // A map keeps its keys in order of insertion, so the first is the least recently used.
  cache.delete(key)
  cache.set(key, value)
  if (cache.size > CACHE_SIZE) cache.delete(cache.keys().next().value as string)
  return value
}
