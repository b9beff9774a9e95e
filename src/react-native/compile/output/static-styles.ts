import type { Declaration } from 'postcss'
import { valueOf } from '../../../core/extract/css-text.js'
import type { Customs } from '../../../core/extract/customs/read-customs.js'
import type { Outcome } from '../../../core/extract/customs/reference-graph.js'
import { Variables } from '../../../core/extract/customs/resolve-vars.js'
import { parseVarTemplate } from '../../../core/extract/customs/var-template.js'
import { textBudget } from '../../../core/problems/limits.js'
import { excerpt } from '../../../core/problems/sheet-error.js'
import type { Warn } from '../../../core/problems/sheet-error.js'
import type { Style } from '../../format.js'
import { attempt, evaluate, join } from '../../resolver/evaluate.js'
import { expand } from '../../resolver/expand.js'
import { convert, isReset } from '../values/convert.js'
import {
  converting,
  declaredVariables,
  inCascadeOrder,
  isVariable,
  variablesOf,
} from '../cascade-order.js'
import type { Listener, Weighted } from '../cascade-order.js'
import { fold, mathIn, nativeColor, textOf, toTokens } from '../values/fold.js'
import { equivalentOf, keysReplacedBy, shapeOf } from '../values/properties.js'
import { warnOfLoss } from '../warnings/losses.js'
import type { Media, StyleRule } from '../read-rules.js'

/** For each key, its value and the declaration that it came from. */
export type TracedStyle = Map<string, { value: unknown; source: Weighted }>

const NEEDS_ELEMENT = /\bcurrentcolor\b|\b(?:light-dark|env)\(/
const RELATIVE_MATH = /\b(?:calc|min|max|clamp)\(.*[\d.](?:em|vw|vh|vmin|vmax)\b/s

const isForWebOnly = ({ queries }: Media): boolean =>
  queries.every(({ type, inverse }) => (inverse ? type === 'native' : /^(?:web|print)$/.test(type)))

/**
 * Styles without a context: variables have their unconditional values, and viewport units stay.
 * It fills the default export, and so finds the values that can never convert.
 */
export class StaticStyles {
  readonly #rem: number
  readonly #warn: Warn
  readonly #note: Warn
  readonly #refuserOf: Listener['refuserOf']
  readonly #inspected = new Set<Declaration>()
  readonly #declared: Set<string>
  readonly #undeclared = new Set<Declaration>()
  readonly #rootRules: StyleRule[]
  readonly #root: Variables

  constructor(
    rules: StyleRule[],
    customs: Customs,
    rem: number,
    { warn, refuserOf }: Listener,
    note: Warn,
  ) {
    this.#rem = rem
    this.#warn = warn
    this.#note = note
    this.#refuserOf = refuserOf
    this.#declared = declaredVariables(rules, customs)
    this.#rootRules = rules.filter(({ selector }) => !selector)
    const properties = variablesOf(this.#rootRules.filter(({ media }) => media.length === 0))
    this.#root = new Variables({ ...customs, properties }, { warn, spend: textBudget() })
  }

  /** `isKept` says whether the result is exported, and so whether a gap in it is worth a warning. */
  of(rules: StyleRule[], base: StyleRule[], isKept: boolean): TracedStyle {
    const condition = rules[0]?.media.map(({ text }) => text).join()
    const themed = this.#rootRules.filter(
      ({ media }) => media.length > 0 && media.map(({ text }) => text).join() === condition,
    )
    const properties = new Map([...variablesOf(themed), ...variablesOf([...base, ...rules])])
    const variables = this.#root.within({ isRoot: themed.length > 0, properties })
    const warn: Warn = isKept ? this.#note : () => {}

    const apply = (list: StyleRule[], only: RegExp, known: Style): TracedStyle => {
      const style: TracedStyle = new Map()
      for (const source of inCascadeOrder(list)) {
        const { node } = source
        if (isVariable(node) || !only.test(node.prop)) continue
        const convertOne = (): Style | undefined => {
          const outcome = variables.substitute(valueOf(node), node)
          const result = this.#convert(source, outcome, known, warn)
          this.#inspect(source, outcome)
          return result
        }
        const converted = converting(node, convertOne, this.#refuserOf(source.rule))
        // The format keeps earlier longhands, but two kinds of shadow would both be drawn.
        if (!converted || node.prop === 'box-shadow') {
          for (const key of keysReplacedBy(node.prop.toLowerCase())) style.delete(key)
        }
        for (const [key, value] of Object.entries(converted ?? {}))
          style.set(key, { value, source })
      }
      return style
    }
    const first = apply([...base, ...rules], /^(?:font|font-size|color)$/i, {})
    return apply(rules, /^/, {
      fontSize: first.get('fontSize')?.value,
      color: first.get('color')?.value,
    })
  }

  #inspect({ node, rule }: Weighted, { text, state }: Outcome): void {
    if (this.#inspected.has(node) || rule.media.some(isForWebOnly)) return
    this.#inspected.add(node)
    warnOfLoss(node, state === 'resolved' ? text : undefined, this.#rem, this.#warn, this.#note)
  }

  #convert(
    { node, rule }: Weighted,
    { text, state }: Outcome,
    known: Style,
    warn: Warn,
  ): Style | undefined {
    if (state !== 'resolved') {
      const references = parseVarTemplate(text).flatMap((part) =>
        typeof part === 'string' ? [] : part.name,
      )
      const missing = state === 'open' && references.find((name) => !this.#declared.has(name))
      if (missing && !this.#undeclared.has(node)) {
        this.#undeclared.add(node)
        this.#note(
          `${missing} is not declared in this sheet, so only context.variables can set it.`,
          node,
        )
      }
      // Another class or a condition sets the variable, so only resolveStyle can tell.
      return undefined
    }

    const em = typeof known.fontSize === 'number' ? known.fontSize : this.#rem
    const folded = fold(text, { rem: this.#rem, absoluteUnits: false })
    let [property, value] = equivalentOf(node.prop.toLowerCase(), folded)
    if (isReset(property, value)) return resetStyle(property, value)
    if (NEEDS_ELEMENT.test(value)) value = evaluatedWith(value, {}, String(known.color ?? 'black'))
    const tokens = toTokens(value)
    if (rule.media.some(isForWebOnly) && mathIn(tokens)) {
      return attempt(() => expand(shapeOf(property), tokens.map(textOf), em))
    }
    const written = `"${excerpt(`${node.prop}: ${valueOf(node)}`)}"`
    if (RELATIVE_MATH.test(value)) {
      // Any size will do to learn whether the units can be combined.
      const units = { em: this.#rem, vw: 4, vh: 8, vmin: 4, vmax: 8 }
      convert(property, evaluatedWith(value, units, 'black'), em)
      return void warn(
        `${written} depends on the window or the font, so only resolveStyle has it.`,
        node,
      )
    }
    if (/[\d.](?:ch|ex|r?lh|cq\w+)\b/.test(value)) {
      warn(`${written} keeps a unit that only the web can read.`, node)
    }
    if (property === 'line-height' && Number(value) > 0 && typeof known.fontSize !== 'number') {
      warn(
        `${written} has no font-size in pixels to multiply, so the default export uses ${em}px.`,
        node,
      )
    }
    return convert(property, value, em)
  }
}

/** Works out what a value needs an element for, with these assumed values. It stays as it is if that fails. */
function evaluatedWith(value: string, units: Record<string, number>, currentColor: string): string {
  const around = {
    variable: () => undefined,
    units,
    currentColor,
    isDark: false,
    color: nativeColor,
  }
  return attempt(() => join(evaluate(toTokens(value), around))) ?? value
}

/** The default export keeps a resetting value where its format can hold one, such as `max-width: none`. */
function resetStyle(property: string, value: string): Style | undefined {
  const shape = shapeOf(property)
  if (shape[0] === 'one' && value && !/^(?:background|line-height)$/.test(property))
    return { [shape[1]]: value }
  return value === 'none' && shape[0] === 'slots'
    ? attempt(() => convert(property, value, 0))
    : undefined
}
