import { byCascade } from '../../../core/extract/layers.js'
import { ensure, setOwn } from '../../../core/data/plain-data.js'
import type { PlainData } from '../../../core/data/plain-data.js'
import { excerpt } from '../../../core/problems/sheet-error.js'
import type { Warn } from '../../../core/problems/sheet-error.js'
import type { Style } from '../../format.js'
import { mediaEntries } from '../media/media-entry.js'
import type { StyleRule } from '../read-rules.js'
import type { StaticStyles, TracedStyle } from './static-styles.js'

const VIEWPORT_LENGTH = /^[+-]?[\d.]+(?:vh|vw|vmin|vmax)$/

/** By media key (empty for none), then by class. */
function groupRules(rules: StyleRule[]): Map<string, Map<string, StyleRule[]>> {
  const groups = new Map<string, Map<string, StyleRule[]>>([['', new Map()]])
  for (const rule of rules) {
    const name = rule.selector?.className
    if (name === undefined) continue
    const texts = rule.media.map(({ text }) => text)
    const key = texts.length > 0 ? `@media ${texts.join(' and ')}` : ''
    ensure(
      ensure(groups, key, () => new Map()),
      name,
      () => [],
    ).push(rule)
  }
  return groups
}

/** Users of this format lay a media style over the base style, so it must leave out what loses to the base in the cascade. */
function plainStyle(style: TracedStyle, base?: TracedStyle): Style {
  const entries = [...style].filter(([key, { source }]) => {
    const rival = base?.get(key)?.source
    return !rival || byCascade(rival, source) <= 0
  })
  const { transform, scale, rotate, translate, ...rest } = Object.fromEntries(
    entries.map(([key, { value }]) => [key, value]),
  )
  // The format lists the steps backwards, and so the properties too.
  const steps = [transform, scale, rotate, translate].flatMap((list) => list ?? [])
  return steps.length > 0 ? { ...rest, transform: steps } : rest
}

/** Single classes, in the format of css-to-react-native-transform with `parseMediaQueries`. */
export function defaultExport(
  rules: StyleRule[],
  styles: StaticStyles,
  rem: number,
  warn: Warn,
): PlainData {
  const groups = groupRules(rules)
  const baseRules = groups.get('')
  const baseStyles = new Map<string, TracedStyle>()
  const data: PlainData = {}
  const mediaQueries: PlainData = {}
  let hasViewportUnits = false

  for (const [key, classes] of groups) {
    const media = [...classes.values()][0]?.[0]?.media ?? []
    const entries = key
      ? mediaEntries(
          media.map(({ queries }) => queries),
          rem,
        )
      : []
    if (!entries) {
      warn(
        `__mediaQueries cannot say "${excerpt(key)}", so only resolveStyle has it.`,
        media.at(-1)?.node,
      )
    }
    const target: PlainData = key ? {} : data
    for (const [name, own] of classes) {
      const style = styles.of(own, (key && baseRules?.get(name)) || [], entries !== undefined)
      if (!key) baseStyles.set(name, style)
      setOwn(target, name, plainStyle(style, key ? baseStyles.get(name) : undefined))
      hasViewportUnits ||= [...style.values()].some(({ value }) =>
        VIEWPORT_LENGTH.test(String(value)),
      )
    }
    if (!key || !entries) continue
    mediaQueries[key] = entries
    data[key] = target
  }
  if (Object.keys(mediaQueries).length > 0) data.__mediaQueries = mediaQueries
  if (hasViewportUnits) data.__viewportUnits = true
  return data
}
