import { useSyncExternalStore } from 'react'
import type { ComponentType } from 'react'
import type { Rule, Sheet, Style as Props, Test } from '../../format.js'
import type { NativeSheet } from '../../public-types.js'
import { openSheet } from '../../resolver/elements.js'
import { operandsOf } from '../../resolver/matches.js'
import { remember } from '../../resolver/remember.js'
import { ANY_CLASS, classesNeededBy } from '../../resolver/rule-index.js'
import type { Styled } from '../api-types.js'
import { componentOf } from '../styled/component.js'
import { definitions } from '../styled/definition.js'
import type { Definition } from '../styled/definition.js'
import type { Player } from '../motion/player.js'
import { noteSheet } from '../tree/sheets-in-use.js'
import { withParts } from './parts.js'

/** What the generated module says of a component of React Native or of a library. */
export interface Traits {
  type: string
  isContainer?: boolean
  /** `contentContainer` makes `contentContainerClassName` give `contentContainerStyle`. */
  parts?: string[]
  toProps?: Record<string, string>
}

type Component = ComponentType<Props>

/** It outlives an edit to the sheet, so that the components stay the same and keep their state. */
interface SheetComponents {
  sheet: Sheet
  components: Map<Component, Component>
  listeners: Set<() => void>
}

/** What functions have by themselves, and what `memo`, `forwardRef` and classes keep for React. */
const NOT_STATIC =
  /^(name|length|prototype|\$\$typeof|type|render|compare|displayName|contextType|getDerived.*)$/

const bySheetPath = new Map<string, SheetComponents>()

function needsAncestorClass(test: Test): boolean {
  const [kind, outer] = test
  if (kind === 'parent' || kind === 'ancestor')
    return !classesNeededBy(outer).includes(ANY_CLASS) || needsAncestorClass(outer)
  if (kind === 'all') return operandsOf(test).some(needsAncestorClass)
  return kind === 'any' && operandsOf(test).every(needsAncestorClass)
}

/** `.space-y-2 > *` does, and `Text { margin: 0 }` does not. */
const appliesWithoutClassName = ({ test }: Rule): boolean => needsAncestorClass(test)

/** Such as `Image.getSize`. The static methods of a class are not enumerable. */
const staticsOf = (Base: Component): object =>
  Object.fromEntries(
    Object.getOwnPropertyNames(Base)
      .filter((name) => !NOT_STATIC.test(name))
      .map((name) => [name, Base[name as never]]),
  )

function componentFor(
  Base: Component,
  traits: Traits,
  ofSheet: SheetComponents,
  player: Player,
  isHot: boolean,
) {
  const { type, isContainer, parts, toProps } = traits
  const subscribe = (listener: () => void) => {
    ofSheet.listeners.add(listener)
    return () => ofSheet.listeners.delete(listener)
  }
  const read = (): Sheet => ofSheet.sheet
  const plain = { Base, type, isContainer, options: [], classes: [] }
  const definition: Definition = {
    ...plain,
    sheet: ofSheet.sheet,
    options: toProps ? [{ toProps }] : [],
    appliesWithoutClassName,
    useEdits: isHot ? () => useSyncExternalStore(subscribe, read, read) : undefined,
  }
  // Not in the literal, where Babel's spread would call the getter once and keep its value.
  Object.defineProperty(definition, 'sheet', { get: read })
  if (parts) {
    definition.Base = withParts(Base, parts, definition, isContainer)
    definition.isContainer = false
  }
  const WithClassName = componentOf(definition, player)
  WithClassName.displayName = type
  // `styled` builds on the plain component, as it does without the option.
  definitions.set(WithClassName, plain)
  return Object.assign(WithClassName, staticsOf(Base)) as Component
}

/**
 * Gives a function that makes a component take `className` from the sheet with this path. Only the
 * modules that the option `native.classNames` generates call this, and bring their platform's `styled`.
 */
export function classNamesFrom(
  styled: Styled,
  path: string,
  nativeSheet: NativeSheet,
  isHot: boolean,
) {
  const sheet = openSheet(nativeSheet)
  const { player } = styled as Styled & { player: Player }
  const ofSheet = remember(bySheetPath, path, (): SheetComponents => ({
    sheet,
    components: new Map(),
    listeners: new Set(),
  }))
  noteSheet((ofSheet.sheet = sheet))
  ofSheet.listeners.forEach((listener) => listener())
  return (Base: Component | undefined, traits: Traits): Component | undefined =>
    Base &&
    remember(ofSheet.components, Base, () => componentFor(Base, traits, ofSheet, player, isHot))
}
