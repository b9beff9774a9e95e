import { DIRECTION } from '../format.js'
import type { Block, Rule, Sheet, Style } from '../format.js'
import type { StyleContext } from '../public-types.js'
import { applyDeclarations, declarationsOf, setsFontSizeOrColor } from './declarations.js'
import { classesOf } from './elements.js'
import type { TreeElement } from './elements.js'
import type { Surroundings } from './evaluate.js'
import { firstFamily, mergeTransforms } from './expand.js'
import { forPhone } from './for-phone.js'
import { matches } from './matches.js'
import type { Subject } from './matches.js'
import { rulesFor } from './rule-index.js'
import { givenTokens, within } from './scope.js'
import type { OwnVariables } from './scope.js'
import { mirrored, settleBorder } from './sides.js'

export interface Context extends StyleContext {
  /** What `(prefers-reduced-motion)` matches. Only components know it. */
  motion?: 'reduce' | 'no-preference'
  /** Whether the root has the class `dark` while the scheme is dark. Only components know it. */
  setsDarkClass?: boolean
  /** The `86` of React Native 0.86. Without it, nothing is given that would crash an older one. */
  release?: number
}

/** What one sheet gives one element. */
export interface Cascade {
  /** The rules that match, those for the element's parts included. */
  rules: Rule[]
  /** The style of some blocks in this element. `inner` rules are a part's, and set variables too. */
  styleOf(blocks: Block[], inner?: Rule[]): Style
  /** The same with every property, in camel case, whether React Native has it or not. */
  declaredBy(blocks: Block[], inner?: Rule[]): Style
  /** What `evaluate` needs for a value outside the style, such as a variable or a transition. */
  surroundings(): Surroundings
  /** The facts of the context that were read so far. No other can change the results. */
  asked: Set<string>
  /** The name that a key has in its styles. */
  nameOf(key: string): string
  /** Whether `left` in a style here is the end of a line, which `withoutOverridden` has to know. */
  leftIsEnd: boolean
}

function factOf(context: Context, name: string): unknown {
  const { width = NaN, height = NaN, orientation, colorScheme, direction = 'ltr' } = context
  const ratio = width / height
  const derived: Record<string, unknown> = {
    ratio,
    direction,
    orientation: orientation ?? (ratio > 1 ? 'landscape' : ratio && 'portrait'),
    colorScheme: colorScheme === 'dark' ? 'dark' : 'light',
    hasDarkClass: context.setsDarkClass && colorScheme === 'dark',
  }
  return derived[name] ?? context[name as keyof Context]
}

/** `elements` lead from the root to the one that is styled. */
export function cascadeOf(sheet: Sheet, elements: TreeElement[], context: Context): Cascade {
  const { rem, order, colors, phoneColors, checks, setsDirection } = sheet
  const { width = NaN, height = NaN, platform, direction = 'ltr', insets } = context
  const [vw, vh] = [width / 100, height / 100]
  const asked = new Set<string>()
  const ask = (name: string): unknown => asked.add(name) && factOf(context, name)
  // A sheet of format 1 does not know what a phone takes.
  const phoneChecks = !platform || platform === 'web' ? undefined : checks

  let subject: Subject | undefined
  const variablesByElement = elements.map((element): OwnVariables => {
    const { type, state, props, variables, index, count } = element
    const parent = subject
    const current: Subject = (subject = {
      classes: classesOf(element),
      state: { ...state, focusVisible: state?.focusVisible ?? state?.focus },
      props: (props ?? {}) as Subject['props'],
      fact: (name) => (name === 'type' ? type : ask(name)),
      parent,
      index,
      count,
    })
    // An ancestor from another sheet passes down what that sheet sets, on it and on the root.
    const sheets = new Set([...(parent ? [element] : elements).map((item) => item.sheet), sheet])
    let candidates: Rule[] | undefined
    return (name) => {
      // The root may have `dark` from the colour scheme, which only matching a rule finds out.
      candidates ??= [...sheets].flatMap((from) =>
        from ? rulesFor(from, parent ? current.classes : [...current.classes, 'dark']) : [],
      )
      let tokens: ReturnType<OwnVariables>
      // Only the rules that set this variable are tried, so that no other is asked for its facts.
      for (const rule of candidates) {
        const value = ((!parent && rule.inherited) || rule.variables)?.[name]
        if (value !== undefined && !rule.part && matches(rule.test, current)) tokens = value
      }
      return givenTokens(context.variables, name) ?? givenTokens(variables, name) ?? tokens
    }
  })
  const last = subject as Subject
  const own = elements[elements.length - 1] as TreeElement
  const rules = rulesFor(sheet, last.classes).filter(({ test }) => matches(test, last))

  const variablesOfPart =
    (inner: Rule[]): OwnVariables =>
    (name) =>
      givenTokens(context.variables, name) ??
      inner.filter(({ variables = {} }) => name in variables).pop()?.variables?.[name]

  function surroundings(em = rem, currentColor = 'black', inner?: Rule[]): Surroundings {
    const outermost: Surroundings = {
      variable: () => undefined,
      units: { rem, em, vw, vh, vmin: Math.min(vw, vh), vmax: Math.max(vw, vh) },
      currentColor,
      isDark: context.colorScheme === 'dark',
      isWeb: platform === 'web',
      ask,
      insets,
      color: (text) => colors[text] ?? (phoneChecks && phoneColors?.[text]),
    }
    const all = inner ? [...variablesByElement, variablesOfPart(inner)] : variablesByElement
    return all.reduce((parent, ownVariables) => within(parent, ownVariables, order), outermost)
  }

  const flow = (setsDirection && surroundings().variable(DIRECTION)?.[0]) || direction
  const isMirrored = !!phoneChecks && flow === 'rtl'
  const nameOf = (key: string): string => (isMirrored ? mirrored(key, direction) : key)
  const leftIsEnd = flow === 'rtl' && !(isMirrored && direction === 'rtl')
  const phoneFact = (name: string): unknown =>
    name === 'direction' ? flow : name === 'type' ? own.type : factOf(context, name)

  function declaredBy(blocks: Block[], inner?: Rule[], isPhone = false): Style {
    const all = declarationsOf(blocks, isPhone)
    // Other values depend on the font size and the colour, so those two are settled first.
    const early = all.filter(setsFontSizeOrColor)
    const { fontSize, color } = (
      early[0] ? applyDeclarations(early, surroundings(rem, 'black', inner), flow) : {}
    ) as {
      fontSize?: number
      color?: string
    }
    const em = (!inner && own.fontSize) || fontSize
    const style = applyDeclarations(all, surroundings(em, color, inner), flow)
    if (fontSize !== undefined) style.fontSize = fontSize
    if (color) style.color = color
    settleBorder(style, flow)
    return mergeTransforms(style)
  }

  function styleOf(blocks: Block[], inner?: Rule[]): Style {
    let style = declaredBy(blocks, inner, !!phoneChecks)
    if (phoneChecks) style = forPhone(style, phoneChecks, phoneFact)
    // Only a browser reads a list.
    if (style.fontFamily && platform !== 'web') style.fontFamily = firstFamily(style.fontFamily)
    if (!isMirrored) return style
    return Object.fromEntries(Object.entries(style).map(([key, value]) => [nameOf(key), value]))
  }

  return { rules, styleOf, declaredBy, surroundings, asked, nameOf, leftIsEnd }
}
