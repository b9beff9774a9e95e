import type { Style as Props } from '../native/format.js'
import type { ClassNames, NativeSheet } from '../native/public-types.js'
import { classesOf, openSheet } from '../native/resolver/elements.js'
import { noteAncestors } from './ancestors.js'
import { componentOf } from './component.js'
import type { Definition } from './definition.js'
import type { Styled, StyledOptions } from './api-types.js'
import { mergeSheets } from './merge-sheets.js'
import type { Player } from './player.js'

const definitions = new WeakMap<object, Definition>()

/** `memo` and `forwardRef` keep the function that has the name. */
function nameOf(component: unknown): string | undefined {
  const { displayName, name, render, type = render } = component as Record<string, string>
  return displayName || name || (type && nameOf(type))
}

export const styledWith = (player: Player): Styled =>
  ((
    component: Definition['Base'],
    nativeSheet: NativeSheet,
    classNames: ClassNames,
    options: StyledOptions<Props> = {},
  ) => {
    const sheet = openSheet(nativeSheet)
    if (!component || (classNames && !(classNames as string).concat)) {
      throw TypeError("Write: styled(Component, nativeSheet, 'class names', options)")
    }
    noteAncestors(sheet)
    const inner = definitions.get(component) ?? {
      Base: component,
      type: nameOf(component),
      sheet,
      options: [],
      classes: [],
    }
    const definition: Definition = {
      ...inner,
      sheet: inner.sheet === sheet ? sheet : mergeSheets(inner.sheet, sheet),
      options: [options, ...inner.options],
      classes: [...inner.classes, ...classesOf({ classNames })],
    }
    const Component = componentOf(definition, player)
    Component.displayName = `Styled(${inner.type})`
    definitions.set(Component, definition)
    return Component
  }) as Styled
