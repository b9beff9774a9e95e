/**
 * `generateScopedName` for a compile that only we read: a name stays as it is. A word such as
 * `valueOf` must change, since postcss-modules finds it on every object, and replaces it for ever.
 */
export const unscopedName = (name: string): string =>
  name.replace(/[\w-]+/g, (word) => (word in Object.prototype ? `${word}_` : word))
