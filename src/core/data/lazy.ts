/** Runs `create` on first use. A project that exports nothing should not load a CSS parser. */
export function lazy<Value>(create: () => Promise<Value>): () => Promise<Value> {
  let value: Promise<Value> | undefined
  return () => (value ??= create())
}
