import type { AttributeTest } from '../../../core/extract/matching/page.js'

// A switch is a class or an attribute that turns a theme on. These are the ones that a guess knows.

/** Any value of such an attribute names a theme. `data-dark-theme` only picks one for a mode. */
const THEME_ATTRIBUTE = /^data-(?!(?:light|dark)-theme$).*theme$/
/** These switch between light and dark alone: `data-mode`, `data-color-scheme`. */
const SCHEME_ATTRIBUTE = /(?:^|-)(?:theme|mode|scheme|appearance)$/
const NOUN = '(?:(?:color[-_]?)?(?:theme|mode|scheme))'
/** `dark`, `dark-mode` or `theme-dark`, but not `bg-dark`. */
const SCHEME_NAME = new RegExp(`^(?:${NOUN}[-_]*)?(light|dark)(?:[-_]*${NOUN})?$`, 'i')

const schemeIn = (name: string): string | undefined => SCHEME_NAME.exec(name)?.[1]?.toLowerCase()

/** The theme that a test switches on, if any. */
export function themeOf({ attribute, operator, value }: AttributeTest): string | undefined {
  if (attribute === 'class') return schemeIn(value)
  const flag = schemeIn(attribute.replace(/^data-/, ''))
  if (flag && /^(?:|true)$/.test(value)) return flag
  if (THEME_ATTRIBUTE.test(attribute) && /^[~|]?=$/.test(operator ?? '')) return value || undefined
  return SCHEME_ATTRIBUTE.test(attribute) ? schemeIn(value) : undefined
}

/** Whether a test can pass under some guessed theme: a switch, or `[data-theme]`. */
export const mayPass = (test: AttributeTest): boolean =>
  themeOf(test) !== undefined || (test.operator !== '=' && SCHEME_ATTRIBUTE.test(test.attribute))
