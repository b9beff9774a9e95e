import type { AtRule, Container, Declaration, Root, Rule } from 'postcss'
import { checkDepth } from '../problems/limits.js'
import { excerpt } from '../problems/sheet-error.js'
import type { Warn } from '../problems/sheet-error.js'
import { isColorMixGuard, nameOf } from './at-rules.js'
import { selectorsBesideBlock } from './blocks/block-selector.js'
import { Layer } from './layers.js'
import { invalidAmongValid } from './matching/valid-selector.js'
import { hasStrayComma, splitSelectors } from './nested-selector.js'
import { nestingResolver } from './rule-selectors.js'
import type { RuleSelector } from './rule-selectors.js'

/** Where a declaration stands. Declarations of one rule share one object. */
export interface Place {
  rule: Rule | undefined
  /** The rule's selectors with nesting resolved, worked out on first use. An invalid list has none. */
  selectors(): RuleSelector[]
  /** The enclosing at-rules other than layers, outermost first. */
  conditions: AtRule[]
  layer: Layer
}

export interface SheetVisitor {
  declaration(declaration: Declaration, place: Place): void
  /** Sees each style rule, empty ones too. */
  rule?(place: Place): void
  /** Sees the selector for which browsers drop a whole list, and returns whether to keep the list. */
  invalidSelector?(selector: string, rule: Rule): boolean
  /** Sees each at-rule but `@layer`, and returns whether to walk it as a condition. */
  atRule(atRule: AtRule, place: Place): boolean
}

/**
 * An `invalidSelector` for readers of custom properties. The selector may be a typo, or newer than
 * our list. One with a vendor's prefix is meant for another browser, and gets no warning.
 */
export const warnOfInvalid =
  (warn: Warn) =>
  (selector: string, rule: Rule): false => {
    if (/:-(?:moz|ms|o)-/i.test(selector)) return false
    warn(
      `"${excerpt(selector)}" is not a selector that we know, so this whole rule is left out, as in a ` +
        'browser. Correct it, or give it a rule of its own.',
      rule,
    )
    return false
  }

/** Walks the styles of a sheet in order, without its blocks. */
export function walkSheet(root: Root, visitor: SheetVisitor): void {
  const resolveNesting = nestingResolver()

  function resolveSelectors(rule: Rule, text: string, parent: Place): RuleSelector[] {
    const written = splitSelectors(text)
    const invalid = hasStrayComma(text) ? ',' : invalidAmongValid(written, rule, !!parent.rule)
    if (invalid !== undefined && !visitor.invalidSelector?.(invalid, rule)) return []
    if (parent.rule) return resolveNesting(written, parent.selectors(), rule)
    return written.map((selector) => ({ text: selector, addedSpecificity: 0 }))
  }

  function walkRule(rule: Rule, parent: Place, depth: number): void {
    const text = selectorsBesideBlock(rule)?.join(',') ?? rule.selector
    if (!text) return
    let selectors: RuleSelector[] | undefined
    const place: Place = {
      rule,
      selectors: () => (selectors ??= resolveSelectors(rule, text, parent)),
      conditions: parent.conditions,
      layer: parent.layer,
    }
    visitor.rule?.(place)
    walk(rule, place, depth)
  }

  function walkAtRule(atRule: AtRule, place: Place, depth: number): void {
    if (nameOf(atRule) === 'layer') {
      const layers = atRule.params.split(',').map((name) => place.layer.child(name.trim()))
      walk(atRule, { ...place, layer: layers[0] ?? place.layer }, depth)
    } else if (isColorMixGuard(atRule)) walk(atRule, place, depth)
    else if (visitor.atRule(atRule, place)) {
      walk(atRule, { ...place, conditions: [...place.conditions, atRule] }, depth)
    }
  }

  function walk(container: Container, place: Place, depth: number): void {
    checkDepth(depth, container)
    for (const node of container.nodes ?? []) {
      if (node.type === 'decl') visitor.declaration(node, place)
      else if (node.type === 'rule') walkRule(node, place, depth + 1)
      else if (node.type === 'atrule') walkAtRule(node, place, depth + 1)
    }
  }

  walk(root, { rule: undefined, selectors: () => [], conditions: [], layer: new Layer() }, 0)
}
