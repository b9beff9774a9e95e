/** The same for a key before and after `localsConvention`, which changes case and separators. */
export const loosely = (key: string): string => key.replace(/[-_]/g, '').toLowerCase()

/** A class map holds classes and `:export` values alike. Key and value together tell which is which. */
export const valueKey = (key: string, value: string): string => `${loosely(key)}:${value}`
