// What the compiler writes into `nativeSheet` and the resolver reads. Tuples keep bundles small.
// Users store these, so a field that has shipped keeps its meaning. Each format only adds to the last.

export const FORMAT_VERSION = 3

/** `direction` also sets this variable, and so inherits. */
export const DIRECTION = '--:direction'

/** The element is child number `step` × n + `offset`, counted from 1, for some n from 0 up. */
export type Nth = ['nth' | 'nth-last', step: number, offset: number]

/** A selector or a media query. */
export type Test =
  | ['all' | 'any' | 'not', ...Test[]]
  | ['parent' | 'ancestor', Test]
  | ['root']
  | ['class', name: string]
  | ['state', name: string]
  /** A fact of the context, or the element's `type`, equals a value. With none, it is unset. */
  | ['is', fact: string, value?: string]
  | Nth
  | ['<' | '<=' | '>' | '>=', fact: string, value: number]
  /** The prop is set, or its text matches a regular expression. */
  | ['prop', name: string, pattern?: string, flags?: string]

/** A piece of a value: text, or a function that has something inside left to work out. */
export type Token = string | [name: string, ...Token[]]

/** One longhand of a shorthand. It takes the first unused token that matches, or with `many` all that do. */
export type Longhand = [key: string, pattern: string, initial?: string, many?: 1]

/** How the tokens of a declaration become keys. */
export type Shape =
  | ['one', key: string]
  /** The sides of a box, or a pair. `short` takes their place when all are equal. */
  | ['box', keys: string[], short?: string]
  /** `none` is what that keyword stands for. `whole` takes the text if the tokens do not fit. */
  | ['slots', longhands: Longhand[], none?: string[], whole?: string]
  /** `transform`, or one of `translate`, `rotate` and `scale`. */
  | ['transform', key: string]

export type Style = Record<string, unknown>

/** Removes the keys in `clears`, then sets a style that is worked out from tokens at run time. */
export type OpenDeclaration = [clears: string[], shape: Shape, tokens: Token[]]
export type Declaration = OpenDeclaration | [clears: string[], style: Style]

/** `null` stands for `inherit`. */
export type Variables = Record<string, Token[] | null>

export interface Block {
  declarations?: Declaration[]
  /** What a phone gets in place of `declarations`, where that differs. */
  phone?: Declaration[]
  /** `transition`, `animation` and their longhands. A shape is for one item of the comma list. */
  motion?: OpenDeclaration[]
  variables?: Variables
}

export interface Rule extends Block {
  test: Test
  /** The prop that this styles in place of the element, such as `contentContainerStyle`. */
  part?: string
  /** Orders rules among those of another sheet. Within one sheet it never falls. */
  weight?: number
  /** In format 1, the variables of the root. */
  inherited?: Variables
}

/** A step of `@keyframes`, `at` a point from 0 to 1. */
export interface Frame extends Block {
  at: number
  /** The keys that it may set. */
  keys: string[]
}

/** What React Native takes under a key. Both hold regular expressions, over text or else JSON. */
export interface Check {
  accepts: string
  /** In a replacement, `currentcolor` is the element's colour. */
  rewrites?: Array<[find: string, replacement: string]>
  keepsCase?: 1
  /** The first whose test passes replaces some fields. A test's props are the keys of the style. */
  cases?: Array<[Test, Partial<Check>]>
}

export interface Sheet {
  /** Absent in format 1. */
  version?: number
  rem: number
  /** From the weakest to the winner of the cascade. */
  rules: Rule[]
  /** Variables to work out first, so that no long chain of references is followed in one go. */
  order: string[]
  /** The props that selectors look at. */
  props: string[]
  /**
   * Colour functions over variables, worked out for the values that the sheet gives those.
   * Where a variable's colour is faded, the named colours are here too.
   */
  colors: Record<string, string>
  /** The same over `currentcolor`, for each `color` in the sheet. The web reads those by itself. */
  phoneColors?: Record<string, string>
  /** For the keys whose values are known only at run time. The compiler has checked the others. */
  checks?: Record<string, Check>
  /** Some rule sets `DIRECTION`. */
  setsDirection?: 1
  keyframes?: Record<string, Frame[]>
  /** In a sheet that has motion: what wins over its rules where motion is to be reduced. */
  stillness?: Block
  /** The keys behind each shorthand or logical property that a transition may name. */
  longhands?: Record<string, string[]>
  /**
   * For each `.class`, `<type` and `*`, the props and `:states` that selectors name beside it.
   * It is a list so that two sheets can be joined.
   */
  beside?: Array<Record<string, string[]>>
  /** The entries of `beside` that selectors name on an ancestor. Another sheet may style that ancestor. */
  besideAncestors?: Record<string, string[]>
  /**
   * Whose place among its siblings a selector asks for: an element with a `.class`, each child of
   * one with a `.class>`, or any (`*`). Absent if no selector asks.
   */
  positions?: string[]
  /** What those selectors ask of it. */
  nths?: Nth[]
}
