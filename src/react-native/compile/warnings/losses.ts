import type { Declaration as CssDeclaration } from 'postcss'
import { valueOf } from '../../../core/extract/css-text.js'
import { excerpt } from '../../../core/problems/sheet-error.js'
import type { Warn } from '../../../core/problems/sheet-error.js'
import { applyDeclarations } from '../../resolver/declarations.js'
import { mergeTransforms } from '../../resolver/expand.js'
import { forPhone } from '../../resolver/for-phone.js'
import { compileDeclaration } from '../values/compile-declaration.js'
import { isReset } from '../values/convert.js'
import { nativeColor, toTokens } from '../values/fold.js'
import { MOTION_SHAPES } from '../values/motion.js'
import { keysOf, SHAPED_PROPERTIES } from '../values/properties.js'
import { resolverValueOf } from '../values/resolver-shapes.js'
import { becomesProp } from './as-props.js'
import { CHECKS } from '../phone/checks.js'
import { phoneKeyOf } from '../phone/for-declaration.js'
import { PHONE_SHAPES, phoneShapeOf } from '../phone/shapes.js'
import { surpriseIn } from './surprises.js'

const ALL_CHECKS = Object.fromEntries(CHECKS)
const KNOWN_PROPERTIES = [
  ...[...CHECKS.keys()].map((key) => key.replace(/[A-Z]/g, '-$&').toLowerCase()),
  ...SHAPED_PROPERTIES,
  ...MOTION_SHAPES.keys(),
  'font-variant-numeric',
  'background-image',
  ...PHONE_SHAPES.keys(),
  'visibility',
]
/** Real CSS properties that are so close to a known one that they would pass for a typo. */
const NO_TYPO = /^(?:order|overflow-[xy]|text-decoration-\w+|(?:column|row)-rule.*)$/

/** An edit adds, drops or changes a letter, or swaps it with its neighbour. */
function isWithinEdits(typed: string, meant: string, allowed: number): boolean {
  if (allowed < 0 || Math.abs(typed.length - meant.length) > allowed) return false
  let same = 0
  while (same < typed.length && typed[same] === meant[same]) same++
  const [a, b] = [typed.slice(same), meant.slice(same)]
  if (a === b) return true
  const swapped = a.length > 1 ? `${a.charAt(1)}${a.charAt(0)}${a.slice(2)}` : a
  const afterOneEdit = [
    [a.slice(1), b],
    [a, b.slice(1)],
    [a.slice(1), b.slice(1)],
    [swapped, b],
  ] as const
  return afterOneEdit.some(([left, right]) => isWithinEdits(left, right, allowed - 1))
}

function meantProperty(typed: string): string | undefined {
  if (NO_TYPO.test(typed)) return undefined
  const bare = (name: string): string => name.replace(/[-_]/g, '')
  const within = (edits: number) =>
    KNOWN_PROPERTIES.find((name) => isWithinEdits(bare(typed), bare(name), edits))
  return within(0) ?? within(1) ?? (typed.length > 9 ? within(2) : undefined)
}

/** Whether the value comes through whole, on a phone of any size. */
function survives(property: string, value: string, rem: number): boolean {
  // `text-decoration-color: currentcolor` is what a phone draws when the key is absent.
  if (resolverValueOf(property, value) === '') return true
  const { phone } = compileDeclaration(property, value, rem, () => {})
  const around = {
    variable: () => undefined,
    units: { rem, em: rem, vw: 4, vh: 8, vmin: 4, vmax: 8 },
    currentColor: 'black',
    isDark: false,
    color: nativeColor,
  }
  const before = applyDeclarations(phone ? [phone] : [], around, 'ltr')
  const entries = Object.entries(before).filter(
    ([, item]) => !/^(?:normal|none|)$/.test(String(item)),
  )
  const comesThrough = ([key, item]: [string, unknown]): boolean => {
    const alone = { [key.replace(/^border.+Style$/, 'borderStyle')]: item }
    const after = forPhone(mergeTransforms(alone), ALL_CHECKS, () => undefined)
    const isImplied = key === 'visibility' || item === 'hidden'
    return Object.values(after).some((taken) => String(taken) !== '') || isImplied
  }
  return Object.keys(before).length > 0 && entries.every(comesThrough)
}

/** Says what a phone will not get of a declaration. `value` has its variables filled in, if it can. */
export function warnOfLoss(
  node: CssDeclaration,
  value: string | undefined,
  rem: number,
  warn: Warn,
  note = warn,
): void {
  const property = node.prop.toLowerCase()
  const written = `"${excerpt(`${node.prop}: ${valueOf(node)}`)}"`
  if (becomesProp(node)) return
  if (MOTION_SHAPES.has(property)) {
    if (!/(?<![\w-])paused(?![\w-])/.test(value ?? node.value)) return
    return warn(`${written} will not pause on a phone. Set "animation: none" there.`, node)
  }
  if (!keysOf(phoneShapeOf(property)).some(phoneKeyOf)) {
    const meant = meantProperty(property)
    const remedy = meant
      ? `Did you mean "${meant}"?`
      : 'If it is for the web, put it under @media web.'
    warn(`${written} will not reach a phone: React Native has no such style. ${remedy}`, node)
  } else if (value !== undefined && !isReset(property, value) && !survives(property, value, rem)) {
    warn(
      `${written} will not reach a phone: React Native does not take this value. ` +
        'If it is for the web, put it under @media web.',
      node,
    )
  } else {
    const surprise = value && surpriseIn(node, value)
    if (surprise) warn(`${written} ${surprise}`, node)
    if (property === 'text-shadow' && toTokens(value ?? '').includes(',')) {
      note(`${written} keeps only its first shadow, since React Native draws one.`, node)
    }
  }
}
