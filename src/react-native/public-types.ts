declare const classes: unique symbol

/**
 * The precompiled rules of a sheet: the named export `nativeSheet` of `?export=native`.
 * With exact types, `Classes` holds each class, with the props that selectors name beside it.
 */
export interface NativeSheet<Classes = unknown> {
  readonly [classes]: Classes
}

/** Names separated by spaces, or an array of such strings in which falsy items are skipped. */
export type ClassNames<Known extends string = never> =
  | Known
  // Unlike a bare `string`, this leaves the known names for an editor to offer.
  | (string & {})
  | null
  | undefined
  | ReadonlyArray<Known | (string & {}) | false | 0 | null | undefined>

export type NativeStyle = Readonly<Record<string, unknown>>

/** Values for custom properties. A number is a length in pixels, or a plain number. */
export type StyleVariables = Readonly<Record<string, string | number | undefined>>

/** What selectors can ask about one element. */
export interface StyleElement {
  classNames?: ClassNames
  /** What type selectors match, such as `'Text'`. */
  type?: string
  /** What `:hover` and its like match. `focusVisible` is by default the same as `focus`. */
  state?: {
    hover?: boolean
    focus?: boolean
    focusVisible?: boolean
    active?: boolean
    disabled?: boolean
  }
  /** What attribute selectors match. */
  props?: object
  /** Its place among its siblings, from 0, for `:first-child`, `:nth-child()` and their like. */
  index?: number
  /** How many children its parent has, for `:last-child`, `:nth-last-child()` and `:only-child`. */
  count?: number
}

export interface StyleContext extends Omit<StyleElement, 'classNames'> {
  /** What `:root`, `html` and `body` match. It is also the outermost ancestor. */
  root?: StyleElement
  /** Outermost first, for descendant and child selectors. Their custom properties inherit. */
  ancestors?: readonly StyleElement[]
  /** The window's size, for media queries and viewport units. */
  width?: number
  height?: number
  /** By default, worked out from `width` and `height`. */
  orientation?: 'portrait' | 'landscape'
  /** For `env(safe-area-inset-*)`. Without it, the fallback applies, or else 0. */
  insets?: { top?: number; right?: number; bottom?: number; left?: number } | null
  /**
   * Matches as a media type: `@media ios`. With any but `'web'`, `@media native` matches too, and
   * the style holds only keys and values that React Native takes.
   */
  platform?: string
  /** @default 'light' */
  colorScheme?: string | null
  /** @default 'ltr' */
  direction?: 'ltr' | 'rtl'
  /** Custom properties that win over the sheet's. */
  variables?: StyleVariables
}
