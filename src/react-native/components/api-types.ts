import type { ComponentPropsWithRef, ElementType, FunctionComponent, ReactNode } from 'react'
import type { ClassNames, NativeSheet, StyleContext, StyleVariables } from '../public-types.js'

export type KnownClasses<Classes> = keyof Classes & string

type Words<Text> = Text extends `${infer First} ${infer Rest}` ? First | Words<Rest> : Text
type NamesIn<Names> = Words<Names extends ReadonlyArray<infer Item> ? Item : Names>

/** For each class, an object with the props that selectors name beside it. */
type Named<Classes, Names> = Classes[NamesIn<Names> & keyof Classes]
/** Like `Named`, for the classes that an earlier `styled` call gave the component. */
type NamedInside<Component> = Exclude<Component['~named' & keyof Component], undefined>
type KeysOf<Union> = Union extends unknown ? keyof Union : never
type ValuesOf<Union, Key> = Union extends unknown ? Union[Key & keyof Union] : never

/** A prop that goes on to the component keeps the type that the component gives it. */
type Variants<Union, Inner, Own, Forward> = {
  [Key in Exclude<KeysOf<Union>, keyof Own & ('disabled' | `aria-${string}` | Forward)>]?: ValuesOf<
    Union | Inner,
    Key
  > | null
}

type CustomProperties = { [name: `--${string}`]: string | number | undefined }
type Styles<Own> = Own | (CustomProperties & Partial<Own>) | CustomProperties
type OrList<Item> = Item | ReadonlyArray<Item | false | null | undefined>
/** Not recursive, or a user's declaration file would have to name it. */
type WithCustomProperties<Own> = OrList<OrList<Styles<Own>>>

type Replace<Base, Changes> = {
  [Key in keyof Base as Key extends keyof Changes ? never : Key]: Base[Key]
} & Changes

type OwnProps<Component extends ElementType> = ComponentPropsWithRef<Component>

export type StyledProps<Component extends ElementType, Classes, Names, Forward> = Replace<
  OwnProps<Component>,
  Variants<Named<Classes, Names>, NamedInside<Component>, OwnProps<Component>, Forward> & {
    /** More classes. */
    className?: ClassNames<KnownClasses<Classes>> | false
    /** Custom properties of this component, which those inside it inherit. */
    variables?: StyleVariables
    /** It wins over the sheet. Keys that start with `--` are custom properties. */
    style?: WithCustomProperties<
      OwnProps<Component> extends { style?: infer Style } ? Style : unknown
    >
  }
> &
  // Without exact types, nothing tells which props the sheet names.
  (unknown extends Classes ? Record<string, unknown> : unknown)

export interface StyledOptions<
  Props,
  Defaults = Partial<Props>,
  Forward = string,
  FromStyle extends PropertyKey = never,
> {
  /** Default props, or a function that makes them of the given ones. */
  props?: Defaults | ((given: Partial<Props>) => Defaults)
  /** Style props that should reach the component too. */
  forward?: readonly Forward[]
  /** Makes one class string of the component's own and `className`, as `twMerge` does. */
  merge?: (own: string, given: string) => string
  /** For each of these props, the property that leaves the style to become its value. */
  toProps?: Record<FromStyle, string> & { [Prop in keyof Props]?: unknown }
}

/** A component from `styled`. A prop that has a default is optional. */
export type StyledComponent<
  Props,
  Defaulted extends PropertyKey = never,
  Variant = unknown,
> = FunctionComponent<
  { [Key in keyof Props as Key extends Defaulted ? never : Key]: Props[Key] } & {
    [Key in keyof Props as Key extends Defaulted ? Key : never]?: Props[Key]
  }
> & {
  /** Only a type: what selectors name beside its classes, for when it is styled again. */
  readonly '~named'?: Variant
}

export interface StyleProviderProps {
  /** The root's classes, in place of those of an outer provider. */
  className?: ClassNames | false
  /** What attribute selectors match on the root. They add to those of an outer provider. */
  props?: object
  /** Custom properties for all that is inside to inherit. */
  variables?: StyleVariables
  /** In place of the device's. */
  colorScheme?: StyleContext['colorScheme']
  /** For `env(safe-area-inset-*)`. */
  insets?: StyleContext['insets']
  children?: ReactNode
}

/** `Given` alone would leave a handler's argument untyped, and let a misspelt name pass. */
type DefaultsOf<Props, Given> = Given &
  Partial<Props> & { [Key in keyof Given]: Key extends keyof Props ? unknown : never }

export type Styled = <
  Component extends ElementType,
  Classes,
  const Names extends ClassNames<KnownClasses<Classes>> = undefined,
  const Forward extends string = never,
  const Given extends Partial<StyledProps<Component, Classes, Names, Forward>> = Record<
    never,
    never
  >,
  FromStyle extends keyof OwnProps<Component> = never,
>(
  component: Component,
  nativeSheet: NativeSheet<Classes>,
  // `Names` covers the other two types, but an editor completes class names only from those.
  classNames?: Names | KnownClasses<Classes> | ReadonlyArray<KnownClasses<Classes>>,
  options?: StyledOptions<
    StyledProps<Component, Classes, Names, Forward>,
    DefaultsOf<StyledProps<Component, Classes, Names, Forward>, Given>,
    Forward,
    FromStyle
  >,
) => StyledComponent<
  StyledProps<Component, Classes, Names, Forward>,
  keyof Given | FromStyle,
  Named<Classes, Names> | NamedInside<Component>
>
