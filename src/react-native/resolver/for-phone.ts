import { plainColors } from '../../core/color/without-parser.js'
import type { Check, Style } from '../format.js'
import { attempt } from './evaluate.js'
import { matches } from './matches.js'
import type { Subject } from './matches.js'
import { patternOf, remember } from './remember.js'
import { hideLine } from './sides.js'

const finders = new Map<string, RegExp>()

/** A value in the spelling that React Native takes; `undefined` if it has none. */
export function accepted(check: Check, value: unknown, color: unknown = 'black'): unknown {
  const { accepts, rewrites = [], keepsCase } = check
  const isText = typeof value === 'string'
  const spaced = isText
    ? value.replace(/(\()\s+|\s+([),])/g, '$1$2').replace(/\s+/g, ' ')
    : JSON.stringify(value)
  const written = isText && !keepsCase ? spaced.toLowerCase() : spaced
  const rewritten = rewrites.reduce(
    (last, [find, next]) =>
      last.replace(
        remember(finders, find, () => RegExp(find, 'gi')),
        next.replace('currentcolor', `${color}`.toLowerCase()),
      ),
    written,
  )
  if (!patternOf(accepts).test(rewritten)) {
    const plain = plainColors(rewritten)
    return plain === rewritten ? undefined : accepted(check, plain)
  }
  if (rewritten === written) return isText ? written : value
  // A rewrite can also give a number or a list.
  return (/^(\[|[\d.]+$)/.test(rewritten) && attempt(() => JSON.parse(rewritten))) || rewritten
}

/** Converts what React Native knows by another name, and drops the values that it does not take. */
export function forPhone(
  whole: Style,
  checks: Record<string, Check>,
  fact: Subject['fact'],
): Style {
  const { visibility, backgroundImage, ...style } = whole
  const subject = { props: whole, fact } as Subject
  const variants = new Set<string>()
  if (backgroundImage) style.experimental_backgroundImage = backgroundImage
  if (/^(hidden|collapse)$/.test(`${visibility}`)) {
    Object.assign(style, { opacity: 0, pointerEvents: 'none' })
  }
  hideLine(style, 'outline')

  for (const [key, value] of Object.entries(style)) {
    // CSS has several properties where React Native has this one list.
    const isVariant = key.startsWith('fontVariant')
    const usual = checks[isVariant ? 'fontVariant' : key]
    if (!usual) continue
    const special = usual.cases?.find(([test]) => matches(test, subject))
    const check = special ? { ...usual, ...special[1] } : usual
    if (isVariant) {
      for (const word of `${value}`.split(/[ ,]/)) if (accepted(check, word)) variants.add(word)
      style.fontVariant = [...variants]
      if (key !== 'fontVariant') delete style[key]
    } else if ((style[key] = accepted(check, value, whole.color)) === undefined) delete style[key]
  }

  // These keys draw only on iOS. In format 2, a single `box-shadow` has them too.
  const { shadowOffset, shadowRadius, shadowColor, shadowOpacity } = style
  if (shadowOffset && shadowColor && shadowOpacity === 1 && fact('platform') === 'android') {
    const { width, height } = shadowOffset as Style
    style.boxShadow ??= `${width}px ${height}px ${shadowRadius ?? 0}px ${shadowColor}`
  }
  return style
}
