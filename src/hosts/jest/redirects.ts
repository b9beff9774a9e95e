import { classNamesSheet } from '../../react-native/class-names/find-sheet.js'
import type { StyleExportsOptions } from '../../core/options/plugin-options.js'
import type { Redirects } from './types.js'

/** Throws if `native.classNames` names no sheet. */
export function redirectsOf(options: StyleExportsOptions | undefined, root: string): Redirects {
  const { classNames, packages } = options?.native ?? {}
  return {
    classNames: classNames && classNamesSheet(classNames, root),
    packages,
    hasShouldTransform: options?.shouldTransform !== undefined,
  }
}
