/** `localsConvention` respells keys, but only their case and separators. */
export const loosely = (key: string): string => key.replace(/[-_]/g, '').toLowerCase()

/** Tells a block's value in a class map from a class of the same name. */
export const valueKey = (key: string, value: string): string => `${loosely(key)}:${value}`
