import type { AtRule, Declaration, Root, Rule } from 'postcss'
import { nameOf } from '../../core/extract/at-rules.js'
import { squeeze, withoutComments } from '../../core/extract/css-text.js'
import type { Customs } from '../../core/extract/customs/read-customs.js'
import { splitSelectors } from '../../core/extract/nested-selector.js'
import { customExpanders } from '../../core/extract/customs/resolve-references.js'
import { parseMedia } from '../../core/extract/media/media-query.js'
import type { Condition, Query } from '../../core/extract/media/media-query.js'
import { isForHost, matchRoot } from '../../core/extract/root-selector.js'
import { fullSpecificityOf } from '../../core/extract/rule-selectors.js'
import { walkSheet } from '../../core/extract/walk-sheet.js'
import type { Place } from '../../core/extract/walk-sheet.js'
import { copyBudget, textBudget } from '../../core/problems/limits.js'
import { excerpt } from '../../core/problems/sheet-error.js'
import type { Warn } from '../../core/problems/sheet-error.js'
import type { ResolvedOptions } from '../../core/options/resolve.js'
import type { Test } from '../format.js'
import { nativeColor } from './values/fold.js'
import { mediaTest } from './media/media-test.js'
import { compileSelector, Inapplicable, withScopeAsRoot } from './selectors/selector-test.js'
import type { CompiledSelector } from './selectors/selector-test.js'

export interface Media {
  node: AtRule
  text: string
  queries: Query[]
  /** Absent if only the default export can use it. */
  test: Test | undefined
}

/** The declarations that one selector gets from one rule. */
export interface StyleRule {
  place: Place
  text: string
  /** Absent for the root, which only passes variables down. */
  selector: CompiledSelector | undefined
  specificity: number
  media: Media[]
  declarations: Declaration[]
}

/** Tailwind's stand-in for `@property` in old browsers. We read `@property` itself. */
const isPropertyFallback = ({ parent, params }: AtRule): boolean =>
  parent?.type === 'atrule' &&
  (parent as AtRule).params === 'properties' &&
  params.includes('hyphens')

/** A test for a colour that converts, as Tailwind and prefixers write before a modern one. */
const testsForColor = ({ params }: AtRule): boolean =>
  nativeColor(/^\(color:\s*(.*)\)$/.exec(params)?.[1] ?? '') !== undefined

const hasUnknown = (condition: Condition): boolean =>
  'operands' in condition ? condition.operands.some(hasUnknown) : 'unknown' in condition

/** The rules that can apply, in order. Each selector or at-rule that cannot is one warning. */
export function readRules(
  root: Root,
  customs: Customs,
  { rem, ignoreRule }: ResolvedOptions['native'],
  warn: Warn,
): { rules: StyleRule[]; keyframes: AtRule[] } {
  const rules: StyleRule[] = []
  const keyframes: AtRule[] = []
  const media = new Map<AtRule, Media>()
  const warned = new Set<string>()
  const spendCopies = copyBudget()
  const expand = customExpanders(customs, { warn, spend: textBudget() })
  let current: { place: Place; rules: StyleRule[] } | undefined

  function skip(what: string, reason: string, node: Place['rule'] | AtRule): void {
    if (!warned.has(what)) warn(`"${excerpt(what)}" cannot apply in React Native: ${reason}.`, node)
    warned.add(what)
  }

  function orSkip<Result>(what: string, node: Place['rule'] | AtRule, task: () => Result) {
    try {
      return task()
    } catch (error) {
      if (!(error instanceof Inapplicable)) throw error
      return void skip(what, error.message, node)
    }
  }

  function rulesAt(place: Place): StyleRule[] {
    const common = {
      place,
      media: place.conditions.flatMap((node) => media.get(node) ?? []),
    }
    const selectors = place
      .selectors()
      .filter(({ text }) => ignoreRule?.(text) !== true)
      .flatMap(({ text, addedSpecificity }) =>
        splitSelectors(expand.selectors(text, place.rule as Rule)).map((item) => ({
          text: withScopeAsRoot(item),
          addedSpecificity,
        })),
      )
    // Beside other selectors, `:host` is for a shadow root, and a phone has none.
    const applying = isForHost(selectors) ? selectors : selectors.filter((one) => !isForHost([one]))
    return applying.flatMap((written): StyleRule[] => {
      const { text, addedSpecificity } = written
      if (text === '*' || matchRoot(text).always) {
        const specificity = fullSpecificityOf(written)
        return [{ ...common, text, selector: undefined, specificity, declarations: [] }]
      }
      const selector = orSkip(text, place.rule, () => compileSelector(text))
      if (!selector) return []
      const specificity = selector.specificity + addedSpecificity
      return [{ ...common, text, selector, specificity, declarations: [] }]
    })
  }

  function enter(place: Place): StyleRule[] {
    if (current?.place !== place) {
      current = { place, rules: rulesAt(place) }
      for (const rule of current.rules) rules.push(rule)
    }
    return current.rules
  }

  walkSheet(root, {
    // A rule that only holds other rules gives no styles, and so deserves no warning of its own.
    rule: (place) => void (place.rule?.every((node) => node.type === 'comment') && enter(place)),
    declaration(node, place) {
      const targets = enter(place)
      spendCopies(Math.max(targets.length - 1, 0), node)
      for (const rule of targets) {
        const takesStyles = rule.selector && !matchRoot(rule.text).only
        if (takesStyles || node.prop.startsWith('--')) rule.declarations.push(node)
        else skip(rule.text, 'only its custom properties are used', place.rule)
      }
    },
    invalidSelector(selector, rule) {
      if (ignoreRule?.(selector) === true) return true
      skip(
        rule.selector,
        `"${excerpt(selector)}" is not valid, so browsers drop the whole rule`,
        rule,
      )
      return false
    },
    atRule(node, { conditions }) {
      const name = nameOf(node)
      const params = squeeze(withoutComments(node.params))
      const head = `@${node.name} ${params}`.trim()
      if (name === 'media') {
        const queries = parseMedia(expand.media(params, node))
        const test = orSkip(head, node, () => mediaTest(queries, rem))
        const isValid =
          queries.length > 0 && !queries.some(({ condition }) => hasUnknown(condition))
        if (isValid) media.set(node, { node, text: params, queries, test })
        return isValid
      }
      if (name === 'supports' && testsForColor(node)) return true
      const isRead = /^(?:charset|property|custom-media|custom-selector|-\w+-keyframes)$/.test(name)
      if (name === 'keyframes') {
        if (conditions.length === 0) keyframes.push(node)
        else skip(head, 'move it out of its condition', node)
      } else if (!isRead && !isPropertyFallback(node)) skip(head, `it has no @${name}`, node)
      return false
    },
  })
  return { rules, keyframes }
}
