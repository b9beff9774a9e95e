import type { AtRule } from 'postcss'
import { valueOf } from '../../../core/extract/css-text.js'
import type { Customs } from '../../../core/extract/customs/read-customs.js'
import { unescapeCss } from '../../../core/extract/escapes.js'
import { ensure } from '../../../core/data/plain-data.js'
import { DIRECTION, FORMAT_VERSION } from '../../format.js'
import type { Rule, Sheet, Test } from '../../format.js'
import { BlockWriter } from './block-writer.js'
import { inCascadeOrder, isVariable } from '../cascade-order.js'
import type { Listener, Weighted } from '../cascade-order.js'
import { compileKeyframes } from './keyframes.js'
import { colorTables } from '../values/mixed-colors.js'
import { longhandsIn, REDUCED_MOTION } from '../values/motion.js'
import { namedBeside } from '../selectors/named-beside.js'
import { positionsIn } from '../selectors/positions.js'
import type { StyleRule } from '../read-rules.js'
import { allOf } from '../selectors/selector-test.js'
import { addVariables, initialValues } from '../values/sheet-variables.js'
import { evaluationOrder } from '../values/variable-order.js'

/** Above any specificity. */
const IMPORTANT = 1e12

const propsIn = (test: Test): string[] =>
  test[0] === 'prop'
    ? [test[1]]
    : test.flatMap((inner) => (Array.isArray(inner) ? propsIn(inner) : []))

function ruleFor({ selector, media, text }: StyleRule): Rule {
  const own: Test = selector?.test ?? [text === '*' ? 'all' : 'root']
  const test = allOf([own, ...media.flatMap((query) => (query.test ? [query.test] : []))])
  return selector?.part ? { test, part: selector.part } : { test }
}

/** As in CSS, what is in a layer loses to all that is not, in any other sheet too. */
const weightOf = ({ important, layer, specificity }: Weighted): number =>
  (important ? IMPORTANT : 0) + (layer.isRoot ? specificity + 1 : 0)

/** The named export `nativeSheet`. */
export function compileSheet(
  { rules: styleRules, keyframes }: { rules: StyleRule[]; keyframes: AtRule[] },
  customs: Customs,
  rem: number,
  { warn, refuserOf }: Listener,
): Sheet {
  const writer = new BlockWriter(rem)
  const { rules, settings } = initialValues(customs)
  const usable = styleRules.filter(({ media }) => media.every(({ test }) => test))
  const weights = new Map<Rule, number>()
  let last: { from: StyleRule; isImportant: boolean; rule: Rule } | undefined
  for (const source of inCascadeOrder(usable)) {
    const { node, rule: from, important } = source
    if (last?.from !== from || last.isImportant !== important) {
      last = { from, isImportant: important, rule: ruleFor(from) }
      rules.push(last.rule)
      weights.set(last.rule, weightOf(source))
    }
    const { rule } = last
    const setVariable = (name: string, value: string): void => {
      // Keeping an unread `url()` on the root would add its file to the bundle for nothing.
      const isKeptUnread = from.selector !== undefined || !/url\(/i.test(value)
      ensure(settings, name, () => []).push({ rule, value, isKeptUnread })
    }
    if (isVariable(node)) setVariable(unescapeCss(node.prop), valueOf(node))
    else writer.add(rule, node, refuserOf(from))
    if (node.prop.toLowerCase() === 'direction') setVariable(DIRECTION, valueOf(node))
  }
  const frames = compileKeyframes(keyframes, writer, rem, warn)
  const values = writer.finish()
  const definitions = addVariables(values, settings, customs, rem)

  const kept = rules.filter((rule) => rule.declarations ?? rule.variables)
  const motions = kept.flatMap(({ motion = [] }) => motion.map(([, , tokens]) => tokens))
  let heaviest = 0
  for (const rule of kept) {
    heaviest = Math.max(heaviest, weights.get(rule) ?? 0)
    if (heaviest > 0) rule.weight = heaviest
  }
  return {
    version: FORMAT_VERSION,
    rem,
    rules: kept,
    order: evaluationOrder(definitions),
    props: [...new Set(kept.flatMap(({ test }) => propsIn(test)))],
    ...colorTables(values, definitions, kept),
    checks: writer.checks,
    ...(settings.has(DIRECTION) && { setsDirection: 1 }),
    ...namedBeside(usable),
    ...positionsIn(kept.map(({ test }) => test)),
    ...(motions.length > 0 && {
      stillness: REDUCED_MOTION,
      longhands: longhandsIn([...motions, ...[...definitions.values()].flat()]),
    }),
    ...(keyframes.length > 0 && { keyframes: frames }),
  }
}
