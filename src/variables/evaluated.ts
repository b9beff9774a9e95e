/** A preprocessor's value, in one form for all three. A string is text that needs no more work. */
export type Evaluated =
  | null
  | boolean
  | string
  | { number: string }
  | { color: string }
  | { list: Evaluated[] }
  | { map: Entries }

export type Entries = Array<[key: string, value: Evaluated]>

export interface Findings {
  variables: Entries
  /** Files that the compiler read but Vite does not list. */
  files?: string[]
  warnings?: string[]
}

/** Less and Stylus hand over their findings in place of the CSS, as a comment that stays whole. */
export const packFindings = (findings: Findings): string =>
  `/*${Buffer.from(JSON.stringify(findings)).toString('hex')}*/`

export function unpackFindings(css: string): Findings {
  const hex = css.slice(css.indexOf('/*') + 2, css.indexOf('*/'))
  return JSON.parse(Buffer.from(hex, 'hex').toString()) as Findings
}

/** Drops the members that are not data: functions and mixins. */
export const dataEntries = (entries: Array<[string, Evaluated | undefined]>): Entries =>
  entries.filter((entry): entry is Entries[number] => entry[1] !== undefined)

export const dataItems = (items: Array<Evaluated | undefined>): Evaluated => ({
  list: items.filter((item) => item !== undefined),
})
