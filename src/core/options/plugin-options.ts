import type { Root } from 'postcss'
import type { DtsOptions } from './dts-options.js'
import type { NativeOptions } from './native-options.js'
import type { ThemesOption } from './themes-option.js'

/** Nested string data, as blocks give it. */
export interface SharedCSSData {
  [key: string]: SharedCSSData | string
}

export interface CSSModuleOptions {
  /**
   * Treat every sheet as a CSS Module when merging.
   * @default false
   */
  isGlobalCSSModule?: boolean
  /**
   * Export a CSS Module's class map, with the data under `sharedDataExportName`.
   * When off, a CSS Module exports its data alone.
   * @default false
   */
  enableExportMerge?: boolean
  /**
   * The key, and the named export, that holds the data in a merged module.
   * @default 'sharedData'
   */
  sharedDataExportName?: string
}

export interface VariablesOptions {
  /**
   * `'strip'` makes `500ms` the number `500`.
   * @default 'keep'
   */
  units?: 'keep' | 'strip'
  /**
   * `'rgba'` makes `red` the string `'rgba(255,0,0,1)'`. Unless set, it is the option `colors`.
   */
  colors?: 'css' | 'hex' | 'rgba'
  /**
   * `'css'` makes a list its CSS text, with its separators and quotes. One that holds a map stays
   * an array.
   * @default 'array'
   */
  lists?: 'array' | 'css'
}

export interface ExtractorContext {
  /** The compiled sheet. Changes to it do not reach the page. */
  root: Root
  /** The sheet's path. */
  id: string
  /** The module so far: `default`, the built-in names and those of earlier extractors. */
  exports: Readonly<Record<string, unknown>>
}

/** Adds named exports to every `?export` module. */
export interface Extractor {
  name: string
  extract(context: ExtractorContext): object | undefined | Promise<object | undefined>
}

export interface StyleExportsOptions {
  /** Return `true` to treat a stylesheet that is imported without a query as `?export`. */
  shouldTransform?: (id: string) => boolean
  /** Renames keys at every level, but not `additionalData`, class names or scopes. */
  propertyNameTransformer?: (name: string) => string
  /** Maps each string value of blocks and customs. `path` holds the keys that lead to it. */
  valueTransformer?: (value: string, path: string[]) => unknown
  /** Added at the top level of the data. It wins over the sheet. */
  additionalData?: Record<string, unknown>
  cssModule?: CSSModuleOptions
  /**
   * Whether `customProperties`, `customMedia` and `customSelectors` join the default export.
   * `'auto'`: only in a sheet with no block.
   * @default 'auto'
   */
  customs?: boolean | 'auto'
  /**
   * Substitute `var()`, and references between custom media or custom selectors.
   * @default false
   */
  resolveVars?: boolean
  /**
   * `'hex'` makes a value that is one colour `#rrggbb`, or `#rrggbbaa` if it is translucent.
   * A bare name that you wrote, such as `tan`, stays.
   * @default 'css'
   */
  colors?: 'css' | 'hex'
  extractors?: Extractor[]
  /**
   * The themes of `?export=tokens`, such as `{ dark: '.sl-theme-dark' }`, or a function from a sheet's
   * path to them. Without it, they are guessed.
   */
  themes?: ThemesOption
  /** Options of `?export=variables`. */
  variables?: VariablesOptions
  /** Options of `?export=native`. */
  native?: NativeOptions
  /**
   * Keep a declaration file of exact types, at this path from the root.
   * `true` means `src/style-exports.d.ts`, or the root when there is no `src`.
   * @default false
   */
  dts?: boolean | string | DtsOptions
}

/** The name that `vite-plugin-css-export` gives its options. */
export type ViteCSSExportPluginOptions = StyleExportsOptions
