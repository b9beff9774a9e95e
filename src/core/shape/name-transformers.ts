function capitalize(word: string): string {
  const [first = '', ...rest] = word
  return first.toUpperCase() + rest.join('').toLowerCase()
}

/** `page-width` becomes `PageWidth`. Other letters are lower-cased: `fontColor` is `Fontcolor`. */
export function kebabCaseToUpperCamelCase(name: string): string {
  return name.split('-').map(capitalize).join('')
}

/** `page-width` becomes `pageWidth`. Other letters are lower-cased: `fontColor` is `fontcolor`. */
export function kebabCaseToLowerCamelCase(name: string): string {
  const [first = '', ...rest] = name.split('-')
  return first.toLowerCase() + rest.map(capitalize).join('')
}

/** The same as {@link kebabCaseToUpperCamelCase}. */
export const kebabCaseToPascalCase: (name: string) => string = kebabCaseToUpperCamelCase
