import type { Root } from 'postcss'
import type { Definitions } from '../../core/extract/customs/read-customs.js'
import type { ThemePage } from '../../core/options/parse-themes.js'
import { textBudget } from '../../core/problems/limits.js'
import type { Warn } from '../../core/problems/sheet-error.js'
import { valueComputer } from './compute-values.js'
import { guessThemes } from './guess/guess-themes.js'
import { warnOfMissedThemes } from './guess/missed-themes.js'
import { ThemeCascade } from './theme-cascade.js'
import { SheetRules } from './token-rules.js'
import { warnOfUnnamedSwitches } from './unnamed-switches.js'

export interface ThemeSources {
  /** From the option `themes`. Without it, all themes are guessed. */
  declared?: Map<string, ThemePage> | undefined
  /** Custom properties of the root that lose to the sheet's own rules. */
  defaults?: Definitions | undefined
}

/** For each theme of a sheet, the custom properties of its last element. */
export function readThemes(
  root: Root,
  { declared, defaults = new Map() }: ThemeSources,
  warn: Warn,
): Map<string, Definitions> {
  const context = { warn, spend: textBudget(), templates: new Map() }
  const sheet = new SheetRules(root, context)
  const guess = guessThemes(sheet)
  const guessed = [...guess.pages].filter(([name]) => !declared || /^(?:light|dark)$/.test(name))
  const pages = new Map([...guessed, ...(declared ?? [])])

  const cascade = new ThemeCascade(sheet, pages.values(), context.spend)
  const compute = valueComputer(context)
  const themes = Array.from(pages, ([name, page]) => {
    const cascaded = cascade.of(page, defaults)
    return { name, page, cascaded, values: compute(cascaded, page.media) }
  })
  if (declared) warnOfUnnamedSwitches(root, declared, warn)
  else warnOfMissedThemes(sheet, { themes, lightSwitch: guess.lightSwitch, defaults }, warn)
  return new Map(themes.map(({ name, values }) => [name, values]))
}
