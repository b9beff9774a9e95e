import type { PlainData } from '../data/plain-data.js'

/** The doc comment of a key, and those of the keys within it. */
export interface Doc {
  text: string | undefined
  members: Docs | undefined
}
export type Docs = Map<string, Doc>

/** What one import gives. The module's code and its types are both written from this. */
export interface ExportModule {
  /** The default export. Each key that can be an identifier is also a named export. */
  data: PlainData
  /** More named exports. A key of `data` wins over them. */
  extras: PlainData
  /** Top-level names to declare with this type, and without showing their value. */
  declaredTypes?: ReadonlyMap<string, string>
  /** For some of those names, the CSS that hovering shows. */
  rules?: ReadonlyMap<string, string | undefined>
  /** The sheet's doc comments, for the keys of `data` and `extras` that have any. */
  docs?: Docs
  /** Keys of `data` that are no named exports, although they could be. */
  unnamed?: ReadonlySet<string>
  /** What the types are written from in place of `data`, where some values have a narrower type. */
  typed?: PlainData
  /** The id of the module that applies the styles. */
  styles?: string
  /** The id of the module whose default export is `cssText`, and the text that it came from. */
  cssText?: { id: string; css: string }
}

/** No characters above U+FFFF: Unicode adds letters there, and parsers disagree on them. */
const IDENTIFIER_NAME = /^(?!.*[^\0-\uffff])[$_\p{ID_Start}][$\p{ID_Continue}]*$/u

export const canBeNamedExport = (key: string): boolean =>
  key !== 'default' && IDENTIFIER_NAME.test(key)

export const extrasOf = ({ data, extras }: ExportModule): Array<[string, unknown]> =>
  Object.entries(extras).filter(([name]) => !Object.hasOwn(data, name))
