import type { Declaration as CssDeclaration } from 'postcss'
import { valueOf } from '../../extract/css-text.js'
import { unescapeCss } from '../../extract/escapes.js'
import type { Customs } from '../../extract/customs/read-customs.js'
import { INHERITS } from '../../extract/customs/resolve-vars.js'
import { ensure } from '../../shape/plain-data.js'
import type { Declaration, Rule, Sheet, Test, Token, Variables } from '../format.js'
import { convert, isReset } from './convert.js'
import { converting, inCascadeOrder, isVariable } from './declarations.js'
import { fold, RELATIVE, toTokens, variablesIn } from './fold.js'
import { mixedColors } from './mixed-colors.js'
import { equivalentOf, keysReplacedBy, shapeOf } from './properties.js'
import type { StyleRule } from './read-rules.js'
import { allOf } from './selector-test.js'
import { evaluationOrder } from './variable-order.js'

/** A `var()` that names nothing: the resolver finds no value, as after `initial`. */
const NO_VALUE: Token[] = [['var', '--']]

/** These depend on the font size, or on an order that css-to-react-native reverses. */
const needsResolver = (property: string, value: string): boolean =>
  RELATIVE.test(value) ||
  shapeOf(property)[0] === 'transform' ||
  (/^(?:font|font-size|line-height)$/.test(property) && !/^[\d.]+px$/.test(value))

function compileDeclaration(node: CssDeclaration, rem: number): Declaration {
  const folded = fold(valueOf(node), { rem, absoluteUnits: true })
  const [property, value] = equivalentOf(node.prop.toLowerCase(), folded)
  const replaced = keysReplacedBy(property)
  if (isReset(property, value)) return [replaced, {}]
  const style = needsResolver(property, value) ? undefined : convert(property, value, rem)
  // A shorthand without a colour takes the element's, where css-to-react-native puts black.
  const mayLackColor =
    shapeOf(property)[0] === 'slots' && Object.values(style ?? {}).includes('black')
  if (!style || mayLackColor) return [replaced, shapeOf(property), toTokens(value)]
  return [replaced.filter((key) => !Object.hasOwn(style, key)), style]
}

const propsIn = (test: Test): string[] =>
  test[0] === 'prop'
    ? [test[1]]
    : test.flatMap((inner) => (Array.isArray(inner) ? propsIn(inner) : []))

interface Setting {
  rule: Rule
  isInherited: boolean
  value: string
}

/** Gives rules the variables that some declaration leads to, and returns all their values. */
function addUsedVariables(
  used: Token[][],
  settings: Map<string, Setting[]>,
  customs: Customs,
  rem: number,
) {
  const definitions = new Map<string, Token[][]>()
  const names = new Set(used.flatMap(variablesIn))
  for (const name of names) {
    for (const { rule, isInherited, value } of settings.get(name) ?? []) {
      const initial = /^initial$/i.test(value)
        ? customs.registrations.get(name)?.initial?.value
        : value
      if (INHERITS.test(value)) continue
      const tokens =
        initial === undefined ? NO_VALUE : toTokens(fold(initial, { rem, absoluteUnits: true }))
      const variables: Variables = (rule[isInherited ? 'inherited' : 'variables'] ??= {})
      variables[name] = tokens
      ensure(definitions, name, () => []).push(tokens)
      for (const next of variablesIn(tokens)) names.add(next)
    }
  }
  return definitions
}

/** The named export `nativeSheet`. */
export function compileSheet(styleRules: StyleRule[], customs: Customs, rem: number): Sheet {
  const initials: Rule = { test: ['all'] }
  const rules = [initials]
  const settings = new Map<string, Setting[]>()
  for (const [name, { initial }] of customs.registrations) {
    if (initial) settings.set(name, [{ rule: initials, isInherited: true, value: initial.value }])
  }

  const usable = styleRules.filter(({ media }) => media.every(({ test }) => test))
  const compiled = new Map<CssDeclaration, Declaration>()
  let last: { from: StyleRule; rule: Rule } | undefined
  for (const { node, rule: from } of inCascadeOrder(usable)) {
    if (last?.from !== from) {
      const tests = [from.selector, ...from.media].flatMap((part) =>
        part?.test ? [part.test] : [],
      )
      last = { from, rule: { test: allOf(tests) } }
      rules.push(last.rule)
    }
    const { rule } = last
    if (isVariable(node)) {
      const setting = { rule, isInherited: !from.selector, value: valueOf(node) }
      ensure(settings, unescapeCss(node.prop), () => []).push(setting)
    } else {
      const declaration = ensure(compiled, node, () =>
        converting(node, () => compileDeclaration(node, rem)),
      )
      ;(rule.declarations ??= []).push(declaration)
    }
  }

  const values = [...compiled.values()].map(([, , tokens]) => tokens ?? [])
  const definitions = addUsedVariables(values, settings, customs, rem)
  const kept = rules.filter((rule) => rule.declarations ?? rule.variables ?? rule.inherited)
  return {
    rem,
    rules: kept,
    order: evaluationOrder(definitions),
    props: [...new Set(kept.flatMap(({ test }) => propsIn(test)))],
    colors: mixedColors([...values, ...[...definitions.values()].flat()], definitions),
  }
}
