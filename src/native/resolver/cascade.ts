import type { Block, Rule, Sheet, Style } from '../format.js'
import type { StyleContext, StyleVariables } from '../public-types.js'
import { applyBlocks, hideLines } from './apply-blocks.js'
import { classesOf } from './elements.js'
import type { TreeElement } from './elements.js'
import type { Surroundings } from './evaluate.js'
import { mergeTransforms } from './expand.js'
import { forPhone } from './for-phone.js'
import type { Subject } from './matches.js'
import { matchingRules } from './rule-index.js'
import { within } from './scope.js'
import type { Level } from './scope.js'

export interface Context extends StyleContext {
  /** What `(prefers-reduced-motion)` matches. Only components know it. */
  motion?: 'reduce' | 'no-preference'
}

/** What one sheet gives one element. */
export interface Cascade {
  /** The rules that match, those for the element's parts included. */
  rules: Rule[]
  /** The style of some blocks in this element. `inner` rules are a part's, and set variables too. */
  styleOf(blocks: Block[], inner?: Rule[]): Style
  /** What a value that is no style depends on here. */
  surroundings(): Surroundings
}

function factsOf(context: Context): Record<string, unknown> {
  const { width = NaN, height = NaN, orientation, colorScheme, direction = 'ltr' } = context
  const ratio = width / height
  return {
    ...context,
    ratio,
    direction,
    orientation: orientation ?? (ratio > 1 ? 'landscape' : ratio && 'portrait'),
    colorScheme: colorScheme === 'dark' ? 'dark' : 'light',
  }
}

/** `elements` lead from the root to the one that is styled. */
export function cascadeOf(sheet: Sheet, elements: TreeElement[], context: Context): Cascade {
  const { rem, order, colors, checks } = sheet
  const { width = NaN, height = NaN, platform, direction = 'ltr', insets } = context
  const [vw, vh] = [width / 100, height / 100]
  const facts = factsOf(context)
  // A sheet of format 1 does not know what a phone takes.
  const phoneChecks = !platform || platform === 'web' ? undefined : checks

  const levelOf = (rules: Rule[], isRoot: boolean, inline?: StyleVariables): Level => ({
    written: rules.map((rule) => (isRoot && rule.inherited) || rule.variables || {}).reverse(),
    given: { ...inline, ...context.variables },
  })

  let subject: Subject | undefined
  let rules: Rule[] = []
  const levels = elements.map((element) => {
    const { type, state, props } = element
    const parent = subject
    const current: Subject = {
      classes: classesOf(element),
      state: state ?? {},
      props: (props ?? {}) as Subject['props'],
      facts: { ...facts, type },
      parent,
    }
    // An ancestor from another sheet passes down what that sheet sets, on it and on the root.
    const sheets = new Set([...(parent ? [element] : elements).map((item) => item.sheet), sheet])
    subject = current
    rules = [...sheets].flatMap((from) => (from ? matchingRules(from, current) : []))
    const own = rules.filter(({ part }) => !part)
    return levelOf(own, !parent, element.variables)
  })

  function surroundings(em = rem, currentColor = 'black', inner?: Rule[]): Surroundings {
    const outermost: Surroundings = {
      variable: () => undefined,
      units: { rem, em, vw, vh, vmin: Math.min(vw, vh), vmax: Math.max(vw, vh) },
      currentColor,
      isDark: context.colorScheme === 'dark',
      insets,
      color: (text) => colors[text],
    }
    const all = inner ? [...levels, levelOf(inner, false)] : levels
    return all.reduce((parent, level) => within(parent, level, order), outermost)
  }

  function styleOf(blocks: Block[], inner?: Rule[]): Style {
    const apply = (em?: number, color?: string): Style =>
      applyBlocks(blocks, surroundings(em, color, inner), !!phoneChecks, direction)
    // Other values depend on the font size and the colour, so those two are settled first.
    const first = apply()
    const { fontSize, color } = first as { fontSize?: number; color?: string }
    const settled = { ...(fontSize !== undefined && { fontSize }), ...(color && { color }) }
    const style: Style =
      fontSize || color ? { ...apply(fontSize || rem, color), ...settled } : first
    if (style.borderStyle === 'none') hideLines(style, 'border')
    const merged = mergeTransforms(style)
    return phoneChecks ? forPhone(merged, phoneChecks, platform) : merged
  }

  return { rules, styleOf, surroundings }
}
