import type { Style as Props } from '../../format.js'
import type { ClassNames, NativeSheet } from '../../public-types.js'
import { classesOf, openSheet } from '../../resolver/elements.js'
import { componentOf } from './component.js'
import { definitions } from './definition.js'
import type { Definition } from './definition.js'
import type { Styled, StyledOptions } from '../api-types.js'
import { mergeSheets } from './merge-sheets.js'
import type { Player } from '../motion/player.js'
import { noteSheet } from '../tree/sheets-in-use.js'

/** React Native's containers, as far as a minified bundle keeps their names. */
const CONTAINER = /^(Animated\()?(View|Text|ScrollView|Pressable|TouchableOpacity)\)?$/

/** `memo` and `forwardRef` keep the function that has the name. */
function nameOf(component: unknown): string | undefined {
  const { displayName, name, render, type = render } = component as Record<string, string>
  return displayName || name || (type && nameOf(type))
}

export function styledWith(player: Player): Styled {
  const styled = ((
    component: Definition['Base'],
    nativeSheet: NativeSheet,
    classNames: ClassNames,
    options: StyledOptions<Props> = {},
  ) => {
    const sheet = openSheet(nativeSheet)
    if (!component || (classNames && !(classNames as string).concat)) {
      throw TypeError("Write: styled(Component, nativeSheet, 'class names', options)")
    }
    noteSheet(sheet)
    const type = nameOf(component)
    const inner = definitions.get(component) ?? {
      Base: component,
      type,
      isContainer: CONTAINER.test(`${type}`),
      options: [],
      classes: [],
    }
    const definition: Definition = {
      ...inner,
      sheet: inner.sheet && inner.sheet !== sheet ? mergeSheets(inner.sheet, sheet) : sheet,
      options: [options, ...inner.options],
      classes: [...inner.classes, ...classesOf({ classNames })],
    }
    const Component = componentOf(definition, player)
    Component.displayName = `Styled(${inner.type})`
    definitions.set(Component, definition)
    return Component
  }) as Styled
  // For `native.classNames`, whose entry is the same on all platforms.
  return Object.assign(styled, { player })
}
