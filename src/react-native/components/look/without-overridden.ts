import type { Style } from '../../format.js'
import { remember } from '../../resolver/remember.js'

// Yoga lets a narrow key win over a broad one, whatever their order in a list of styles. So for
// `paddingVertical` in a component's own style to win, the sheet's `paddingTop` has to go.

/** The sides that each word in a key stands for. Left and right are the start and the end. */
const SIDES: Array<[word: RegExp, sides: string]> = [
  [/BlockStart|^top|Top/, 't'],
  [/BlockEnd|^bottom|Bottom/, 'b'],
  [/Block|Vertical|^row(?=Gap)/, 'tb'],
  [/InlineStart|^start|Start|^left|Left/, 's'],
  [/InlineEnd|^end|End|^right|Right/, 'e'],
  [/Inline|Horizontal|^column(?=Gap)/, 'se'],
  [/^/, 'tbse'],
]

/** The narrowest things that a key sets: `paddingBlock` gives `paddingt` and `paddingb`. */
function partsOf(key: string): string[] {
  if (key === 'flex') return ['flexGrow', 'flexShrink', 'flexBasis']
  if (/^(flex|boxShadow|shadow)/.test(key)) return [key]
  const [, block, inline] = /^border(Top|Bottom|Start|End)(\w+)Radius/.exec(key) ?? []
  if (block) return [`corner${+/Top|Start/.test(block)}${+/Left|Start/.test(inline as string)}`]
  if (key === 'borderRadius') return ['corner00', 'corner01', 'corner10', 'corner11']
  const [word, sides] = SIDES.find(([pattern]) => pattern.test(key)) as (typeof SIDES)[0]
  const family = key.replace(word, '').toLowerCase() || 'inset'
  return [...sides].map((side) => family + side)
}

const known = new Map<string, string[]>()
const mirror = (key: string): string =>
  key.replace(/^left|^right|Left|Right/, (side) => (/^l/i.test(side) ? 'End' : 'Start'))

/**
 * A sheet's style without the keys that `own` covers under another name; the same object if there
 * are none. `leftIsEnd` is that of the cascade which gave the style.
 */
export function withoutOverridden(style: Style, own: Style, leftIsEnd = false): Style {
  const parts = (key: string): string[] => remember(known, leftIsEnd ? mirror(key) : key, partsOf)
  const covered = Object.keys(own).flatMap((key) => (own[key] === undefined ? [] : parts(key)))
  // A view draws both kinds of shadow, so each takes the other away.
  if (own.boxShadow !== undefined) covered.push('shadowOpacity')
  if (own.shadowOpacity !== undefined) covered.push('boxShadow')
  let rest = style
  for (const key in style) {
    if (key in own || !parts(key).every((part) => covered.includes(part))) continue
    if (rest === style) rest = { ...style }
    delete rest[key]
  }
  return rest
}
