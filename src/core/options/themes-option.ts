import { aFunction, anObject, either } from './rules.js'
import type { OptionRule } from './rules.js'

/** The page that a theme stands for. */
export interface ThemeOptions {
  /**
   * Its elements from the root down, each a child of the one before: `'.dark'`, `'body.night'` or
   * `':root.dark .app'`. The theme holds the custom properties of the last.
   * @default ':root'
   */
  selector?: string
  /** Its media features, such as `{ width: '1200px', 'prefers-contrast': 'more' }`. */
  media?: Record<string, string | number>
}

/** Themes by name. A string is a `selector`. */
export type Themes = Record<string, string | ThemeOptions>

/** The same themes for every sheet, or those for a sheet's path. `undefined` leaves them to a guess. */
export type ThemesOption = Themes | ((path: string) => Themes | undefined)

/** `parseThemes` checks what is inside. */
export const themesRule: OptionRule = either(anObject, aFunction)
