import type { Root } from 'postcss'
import type { Definitions } from '../../core/extract/customs/read-customs.js'
import { textBudget } from '../../core/problems/limits.js'
import type { Warn } from '../../core/problems/sheet-error.js'
import { valueComputer } from './compute-values.js'
import { warnOfLightSwitch, warnOfUnusedRules } from './near-themes.js'
import { readRootRules } from './root-rules.js'
import { attributesByTheme } from './switches.js'
import type { Attributes } from './switches.js'
import { ThemeCascade } from './theme-cascade.js'

/** For each theme of a sheet, the root's custom properties. `defaults` lose to the sheet's rules. */
export function readThemes(
  root: Root,
  defaults: Definitions,
  warn: Warn,
): Map<string, Definitions> {
  const context = { warn, spend: textBudget(), templates: new Map() }
  const { light, dark } = readRootRules(root, context)
  const cascades = {
    light: new ThemeCascade(light, context.spend),
    dark: new ThemeCascade(dark, context.spend),
  }
  const compute = valueComputer(context)
  const valuesOf = (name: string, attributes: Attributes = new Map()): Definitions => {
    const scheme = name === 'dark' ? 'dark' : 'light'
    return compute(cascades[scheme].declared(name, attributes, defaults), scheme)
  }

  const rules = [...light.rules, ...dark.rules]
  const switched = attributesByTheme(
    rules.flatMap(({ selectors }) => selectors.flatMap(({ switches }) => switches)),
  )
  const plain = valuesOf('light')
  const inDark = valuesOf('dark', switched.get('dark'))
  const themes = new Map([
    ['light', plain],
    ['dark', inDark],
  ])
  for (const [name, attributes] of switched) {
    if (name === 'dark') continue
    const values = valuesOf(name, attributes)
    if (name === 'light') warnOfLightSwitch({ plain, light: values, dark: inDark }, warn)
    else themes.set(name, values)
  }
  warnOfUnusedRules(
    rules,
    (rule) => cascades.light.applied.has(rule) || cascades.dark.applied.has(rule),
    warn,
  )
  return themes
}
