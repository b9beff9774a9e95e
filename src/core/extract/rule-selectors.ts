import type { Rule } from 'postcss'
import { ensure } from '../data/plain-data.js'
import { checkLength, copyBudget, textBudget } from '../problems/limits.js'
import { parseValidSelector } from './matching/valid-selector.js'
import { joinWithParent, splitAtNesting } from './nested-selector.js'
import { specificityOf } from './selector-libraries.js'

/** One selector of a rule, with nesting resolved. */
export interface RuleSelector {
  text: string
  /**
   * What it has beyond the specificity of its text. In `.a, #b { &.c {} }`, the `&` of `.a.c` counts
   * as `#b`.
   */
  addedSpecificity: number
  /** That of the text, once it is known. */
  textSpecificity?: number
}

function parseSpecificity(text: string): number {
  // Most are one class or `:root`, and the parser need not be loaded for those.
  if (/^(?:\.[\w-]+|:root|:host)$/.test(text)) return 1e4
  const selector = parseValidSelector(text)
  return selector ? specificityOf(selector) : 0
}

const textSpecificityOf = (selector: RuleSelector): number =>
  (selector.textSpecificity ??= parseSpecificity(selector.text))

export const fullSpecificityOf = (selector: RuleSelector): number =>
  textSpecificityOf(selector) + selector.addedSpecificity

/** Whether the first `&` is inside a `:not()`. */
const isNegated = ([before = '']: string[]): boolean =>
  /:not\((?:[^()]|\([^()]*\))*(?:\([^()]*)?$/i.test(before)

/** `:not(&)` and `& + &` speak of the whole list at once, so one copy for each parent would be wrong. */
const needsWholeList = (pieces: string[]): boolean => pieces.length > 2 || isNegated(pieces)

/** Gives the specificity of a nested selector, for that of its `&`. */
function specificityByParent(pieces: string[], rule: Rule): (parent: number) => number {
  const selector = parseValidSelector(pieces.join('&'), rule)
  const known = new Map<number, number>()
  return (parent) => ensure(known, parent, () => (selector ? specificityOf(selector, parent) : 0))
}

/** Gives the function that resolves nesting in one sheet, within that sheet's limits. */
export function nestingResolver() {
  const spendCopies = copyBudget()
  const spendText = textBudget()

  function join(pieces: string[], parent: string, rule: Rule): string {
    const length = parent.length * (pieces.length - 1)
    checkLength(length, 'A nested selector', rule)
    spendText(length, rule)
    // A pseudo-element would make a `:not()` invalid, where `:is()` only leaves it out.
    return joinWithParent(
      pieces,
      parent.includes('::') && isNegated(pieces) ? `:is(${parent})` : parent,
    )
  }

  return (written: string[], parents: RuleSelector[], rule: Rule): RuleSelector[] => {
    const [first, second] = parents
    if (!first) return []
    spendCopies((parents.length - 1) * written.length, rule)
    const templates = written.map(splitAtNesting)
    if (!second && first.addedSpecificity === 0) {
      return templates.map((pieces) => ({
        text: join(pieces, first.text, rule),
        addedSpecificity: 0,
      }))
    }

    const own = parents.map(textSpecificityOf)
    const highest = parents.reduce(
      (most, { addedSpecificity }, index) => Math.max(most, (own[index] ?? 0) + addedSpecificity),
      0,
    )
    const highestOwn = own.reduce((most, next) => Math.max(most, next))
    const nested = templates.map((pieces) => {
      const specificityWith = specificityByParent(pieces, rule)
      const under = (parent: string, specificity: number): RuleSelector => ({
        text: join(pieces, parent, rule),
        textSpecificity: specificityWith(specificity),
        addedSpecificity: specificityWith(highest) - specificityWith(specificity),
      })
      return { under, isWhole: second !== undefined && needsWholeList(pieces) }
    })
    return parents.flatMap(({ text }, index) =>
      nested.flatMap(({ under, isWhole }) => {
        if (!isWhole) return under(text, own[index] ?? 0)
        return index > 0
          ? []
          : under(`:is(${parents.map((all) => all.text).join(', ')})`, highestOwn)
      }),
    )
  }
}
