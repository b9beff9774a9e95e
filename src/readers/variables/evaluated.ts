import { SheetError } from '../../core/problems/sheet-error.js'

/** A preprocessor's value, in one form for all three. A string is text that needs no more work. */
export type Evaluated =
  | null
  | boolean
  | string
  | { number: string }
  | { color: string }
  /** `css` is absent for a list that has no CSS text. */
  | { list: Evaluated[]; css?: string }
  | { map: Entries }

export type Entries = Array<[key: string, value: Evaluated]>

export interface Findings {
  variables: Entries
  /** Files that the compiler read but Vite does not list. */
  files?: string[]
  warnings?: string[]
}

/**
 * Less and Stylus have no API for their variables, so we read their internals. Each compile defines
 * this one, with the value 1, to show that the reading still works.
 */
export const TEST_VARIABLE = 'style-exports-test-variable'

export const unreadable = (language: string, cause: string): string =>
  `Cannot read the variables from this version of ${language} (${cause}). ` +
  `Use an :export block or an earlier ${language}, and report it to vite-plugin-style-exports.`

/** Less and Stylus hand over their findings in place of the CSS, as a comment that stays whole. */
export const packFindings = (findings: Findings): string =>
  `/*findings:${Buffer.from(JSON.stringify(findings)).toString('hex')}*/`

export function unpackFindings(css: string, language: string): Findings {
  const hex = /\/\*findings:([\da-f]+)\*\//.exec(css)?.[1]
  if (!hex) throw new SheetError(unreadable(language, 'our plugin did not run'))
  const findings = JSON.parse(Buffer.from(hex, 'hex').toString()) as Findings
  const testVariable = findings.variables.find(([name]) => name === TEST_VARIABLE)
  if (JSON.stringify(testVariable?.[1]) !== '{"number":"1"}') {
    throw new SheetError(unreadable(language, 'a known variable did not come back'))
  }
  return { ...findings, variables: findings.variables.filter((entry) => entry !== testVariable) }
}

/** Drops the members that are not data: functions and mixins. */
export const dataEntries = (entries: Array<[string, Evaluated | undefined]>): Entries =>
  entries.filter((entry): entry is Entries[number] => entry[1] !== undefined)

const holdsMap = (value: Evaluated): boolean =>
  typeof value === 'object' &&
  value !== null &&
  ('map' in value || ('list' in value && value.list.some(holdsMap)))

/** `toCss` gives the list's CSS text, and is called only if it can have one. */
export function listOf(items: Array<Evaluated | undefined>, toCss: () => string): Evaluated {
  const list = items.filter((item) => item !== undefined)
  const css = list.some(holdsMap) ? '' : toCss()
  return css ? { list, css } : { list }
}
