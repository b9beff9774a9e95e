import type { Rule } from 'postcss'
import type { Definitions } from '../../core/extract/customs/read-customs.js'
import { excerpt } from '../../core/problems/sheet-error.js'
import type { Warn } from '../../core/problems/sheet-error.js'
import { COLOR_SCHEME } from './root-rules.js'
import type { RootRule } from './root-rules.js'

const MAX_LISTED = 3

function listed(texts: string[]): string {
  const shown = texts.slice(0, MAX_LISTED).map((text) => `"${excerpt(text)}"`)
  const more = texts.length - shown.length
  return shown.join(', ') + (more > 0 ? ` and ${more} more` : '')
}

/** One warning for all the rules that read like a theme, and apply to none. */
export function warnOfUnusedRules(
  rules: RootRule[],
  isApplied: (rule: Rule) => boolean,
  warn: Warn,
): void {
  const unused = new Map<string, Rule>()
  for (const { node, selectors, settings } of rules) {
    if (isApplied(node) || settings.every(({ name }) => name === COLOR_SCHEME)) continue
    const text = selectors.find(({ readsLikeTheme }) => readsLikeTheme)?.text
    if (text !== undefined && !unused.has(text)) unused.set(text, node)
  }
  const [first] = unused.values()
  if (!first) return
  warn(
    `?export=tokens leaves out ${listed([...unused.keys()])}: a theme is one switch on the root ` +
      "element. To make one, add a selector such as [data-theme='name'] or .dark to the rule.",
    first,
  )
}

const changes = (plain: Definitions, switched: Definitions) =>
  [...switched].filter(([name, { value }]) => plain.get(name)?.value !== value)

/**
 * `light` is the plain root, which is dark or bare in some sheets. There, the light switch changes
 * about as much as the dark one does, or more.
 */
export function warnOfLightSwitch(
  { plain, light, dark }: Record<'plain' | 'light' | 'dark', Definitions>,
  warn: Warn,
): void {
  const differing = changes(plain, light)
  const [first] = differing
  if (!first || differing.length * 2 < changes(plain, dark).length) return
  warn(
    "The theme light is the plain root, and the sheet's light switch changes " +
      `${listed(differing.map(([name]) => name))}. Add :root to that rule's selectors, or give it ` +
      "another name too, such as [data-theme='day'].",
    first[1].node,
  )
}
