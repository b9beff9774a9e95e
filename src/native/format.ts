// What the compiler writes into `nativeSheet` and the resolver reads. Tuples keep bundles small.

/** A selector or a media query. */
export type Test =
  | ['all' | 'any' | 'not', ...Test[]]
  | ['class', name: string]
  | ['state', name: string]
  /** A fact of the context equals a value. */
  | ['is', fact: string, value: string]
  | ['<' | '<=' | '>' | '>=', fact: string, value: number]
  /** The prop is set, or its text matches a regular expression. */
  | ['prop', name: string, pattern?: string, flags?: string]

/** A piece of a value: text, or a function that has something inside left to work out. */
export type Token = string | [name: string, ...Token[]]

/** A part of a shorthand takes the first free token that matches. With `many`, it takes them all. */
export type Slot = [key: string, pattern: string, initial?: string, many?: 1]

/** How the tokens of a declaration become keys. */
export type Shape =
  | ['one', key: string]
  /** The sides of a box, or a pair. `short` takes their place when all are equal. */
  | ['box', keys: string[], short?: string]
  /** `none` is what that keyword stands for. `whole` takes the text if the tokens do not fit. */
  | ['slots', slots: Slot[], none?: string[], whole?: string]
  /** `transform`, or one of `translate`, `rotate` and `scale`. */
  | ['transform', key: string]

export type Style = Record<string, unknown>

/** It removes the keys that it outdates, then sets a style, or one worked out from tokens. */
export type Declaration = [clears: string[], style: Style] | [clears: string[], Shape, Token[]]

export type Variables = Record<string, Token[]>

export interface Rule {
  test: Test
  declarations?: Declaration[]
  variables?: Variables
  /** Variables of the root, which the element inherits. */
  inherited?: Variables
}

export interface Sheet {
  rem: number
  /** From the weakest to the winner of the cascade. */
  rules: Rule[]
  /** Variables to work out first, so that no long chain of references is followed in one go. */
  order: string[]
  /** The props that selectors look at. */
  props: string[]
  /** Colour functions over variables, worked out for the values that the sheet gives those. */
  colors: Record<string, string>
}
