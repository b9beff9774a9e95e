export type PlainData = Record<string, unknown>

export function isPlainObject(value: unknown): value is PlainData {
  if (typeof value !== 'object' || value === null) return false
  const prototype: unknown = Object.getPrototypeOf(value)
  // Two steps, so that objects from another realm (a test runner's, say) count too.
  return prototype === null || Object.getPrototypeOf(prototype) === null
}

/** Assigns a key as data, even `__proto__`. */
export function setOwn(target: PlainData, key: string, value: unknown): void {
  if (key !== '__proto__') target[key] = value
  else {
    const descriptor = { value, enumerable: true, writable: true, configurable: true }
    Object.defineProperty(target, key, descriptor)
  }
}

/** The map's value for a key, made on first use. */
export function ensure<Key, Value>(
  map: { get(key: Key): Value | undefined; set(key: Key, value: Value): unknown },
  key: Key,
  create: () => Value,
): Value {
  let value = map.get(key)
  if (value === undefined) map.set(key, (value = create()))
  return value
}
