import { FORMAT_VERSION } from '../format.js'
import type { Sheet } from '../format.js'
import type { NativeSheet, StyleContext, StyleElement, StyleVariables } from '../public-types.js'
import { isNth } from './matches.js'

/** A component also brings the variables that it was given, and its own sheet. */
export interface TreeElement extends StyleElement {
  variables?: StyleVariables
  sheet?: Sheet
  /** From the prop `style`, which wins over the sheet. `em` and line heights multiply it. */
  fontSize?: number
}

const namesOf = ({ classNames }: StyleElement): string =>
  typeof classNames === 'string' ? classNames : (classNames || []).filter(Boolean).join(' ')

export const classesOf = (element: StyleElement): string[] => namesOf(element).split(/\s+/)

/** Throws for anything but a sheet that this version can read. */
export function openSheet(nativeSheet: NativeSheet): Sheet {
  const sheet = nativeSheet as unknown as Sheet | undefined
  if (sheet?.version && sheet.version > FORMAT_VERSION) {
    throw Error(
      `This nativeSheet has format ${sheet.version}, newer than ${FORMAT_VERSION}. Upgrade vite-plugin-style-exports.`,
    )
  }
  if (!Array.isArray(sheet?.rules)) {
    throw TypeError("Expected a sheet. Write: import { nativeSheet } from './a.css?export=native'")
  }
  return sheet
}

/** The same text for positions that the sheet cannot tell apart, such as the middle of a list. */
export const positionKey = ({ nths = [] }: Pick<Sheet, 'nths'>, element: StyleElement): string =>
  nths.map((nth) => +isNth(nth, element)).join('')

/** The same text for inputs that give the same style. */
export function cacheKey(
  sheet: Sheet,
  elements: TreeElement[],
  context: StyleContext & { release?: number },
): string {
  const { release, width, height, platform, colorScheme, direction, orientation, insets } = context
  const sorted = (variables?: StyleVariables | null) =>
    variables && Object.entries(variables).sort()
  const describe = (element: TreeElement): unknown[] => {
    const { hover, focus, focusVisible = focus, active, disabled } = element.state ?? {}
    const props = (element.props ?? {}) as Record<string, unknown>
    return [
      namesOf(element),
      element.type,
      positionKey(sheet, element),
      [hover, focus, focusVisible, active, disabled].map((isOn) => +!isOn),
      // Only the props that selectors name are read: the rest may be large, or circular.
      sheet.props.flatMap((name) =>
        props[name] == null ? [] : [name, props[name] === false, `${props[name]}`],
      ),
      sorted(element.variables),
    ]
  }
  return JSON.stringify([
    elements.map(describe),
    [width, height, platform, colorScheme, direction, orientation, release],
    sorted(insets),
    sorted(context.variables),
  ])
}
