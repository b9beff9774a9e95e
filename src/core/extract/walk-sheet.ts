import type { AtRule, Container, Declaration, Root, Rule } from 'postcss'
import { checkDepth, checkLength, copyBudget, textBudget } from '../problems/limits.js'
import { isColorMixGuard, nameOf } from './at-rules.js'
import { selectorsBesideBlock } from './blocks/block-selector.js'
import { Layer } from './layers.js'
import { joinWithParent, splitAtNesting, splitSelectors } from './nested-selector.js'

/** Where a declaration stands. Declarations of one rule share one object. */
export interface Place {
  rule: Rule | undefined
  /** The rule's selectors with nesting resolved, worked out on first use. */
  selectors(): string[]
  /** The enclosing at-rules other than layers, outermost first. */
  conditions: AtRule[]
  layer: Layer
}

export interface SheetVisitor {
  declaration(declaration: Declaration, place: Place): void
  /** Sees each style rule, empty ones too. */
  rule?(place: Place): void
  /** Sees each at-rule but `@layer`, and returns whether to walk it as a condition. */
  atRule(atRule: AtRule, place: Place): boolean
}

/** Walks the styles of a sheet in order, without its blocks. */
export function walkSheet(root: Root, visitor: SheetVisitor): void {
  const spendCopies = copyBudget()
  const spendText = textBudget()

  function resolveSelectors(rule: Rule, text: string, parent: Place): string[] {
    const written = splitSelectors(text)
    if (!parent.rule) return written
    const parents = parent.selectors()
    spendCopies((parents.length - 1) * written.length, rule)
    const templates = written.map(splitAtNesting)
    return parents.flatMap((outer) =>
      templates.map((pieces) => {
        const length = outer.length * (pieces.length - 1)
        checkLength(length, 'A nested selector', rule)
        spendText(length, rule)
        return joinWithParent(pieces, outer)
      }),
    )
  }

  function walkRule(rule: Rule, parent: Place, depth: number): void {
    const text = selectorsBesideBlock(rule)?.join(',') ?? rule.selector
    if (!text) return
    let selectors: string[] | undefined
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
