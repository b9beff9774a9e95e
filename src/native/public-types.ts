declare const opaque: unique symbol

/** The precompiled rules of a sheet: the named export `nativeSheet` of `?export=native`. */
export interface NativeSheet {
  readonly [opaque]: true
}

/** Names separated by spaces, or an array of such strings in which falsy items are skipped. */
export type ClassNames =
  string | null | undefined | ReadonlyArray<string | false | 0 | null | undefined>

export type NativeStyle = Readonly<Record<string, unknown>>

export interface StyleContext {
  /** What type selectors match, such as `'Text'`. */
  type?: string
  /** What `:hover`, `:focus`, `:active` and `:disabled` match. */
  state?: { hover?: boolean; focus?: boolean; active?: boolean; disabled?: boolean }
  /** What attribute selectors match. */
  props?: object
  /** The window's size, for media queries and viewport units. */
  width?: number
  height?: number
  /** By default, worked out from `width` and `height`. */
  orientation?: 'portrait' | 'landscape'
  /** Matches as a media type: `@media ios`. */
  platform?: string
  /** @default 'light' */
  colorScheme?: string | null
  /** @default 'ltr' */
  direction?: 'ltr' | 'rtl'
  /** Custom properties that win over the sheet's. A number is a length in pixels, or a plain number. */
  variables?: Readonly<Record<string, string | number | undefined>>
}
