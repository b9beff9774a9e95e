import type { Block, Sheet, Style } from '../../format.js'
import type { Cascade } from '../../resolver/cascade.js'
import { attempt, evaluate } from '../../resolver/evaluate.js'
import { expand } from '../../resolver/expand.js'

export interface Keyframe {
  at: number
  /** The keys that it sets. */
  style: Style
  easing: string | undefined
}

export interface Motion {
  /** The longhands of `transition` and `animation`, such as `transitionDelay`, item by item. */
  lists: Record<string, string[] | undefined>
  /** For each item of `animationName`. */
  keyframes: Array<Keyframe[] | undefined>
  /** For each item of `transitionProperty`, its keys, unless it is its own name in camel case. */
  longhands?: Array<string[] | undefined>
}

function listsOf(blocks: Block[], { surroundings }: Cascade): Motion['lists'] {
  const lists: Motion['lists'] = {}
  for (const [keys, shape, tokens] of blocks.flatMap(({ motion = [] }) => motion)) {
    const items = attempt(() =>
      evaluate(tokens, surroundings())
        .join(';')
        .split(';,;')
        .map((item) => expand(shape, item.split(';'))),
    )
    for (const key of keys) lists[key] = items?.map((item) => `${item[key]}`)
  }
  return lists
}

export function readMotion(sheet: Sheet, rules: Block[], cascade: Cascade): Motion {
  const isReduced = cascade.surroundings().ask?.('motion') === 'reduce'
  const lists = listsOf([...rules, (isReduced && sheet.stillness) || {}], cascade)
  const keyframes = (lists.animationName ?? []).map((name) =>
    sheet.keyframes?.[name]?.map((frame): Keyframe => {
      // A frame's `rotate` keeps the element's `translate`, and its `em` is the element's.
      const whole = Object.entries({ transform: [], ...cascade.styleOf([...rules, frame]) })
      const style = Object.fromEntries(
        whole.filter(([key]) => frame.keys.map(cascade.nameOf).includes(key)),
      )
      const [easing] = listsOf([frame], cascade).animationTimingFunction ?? []
      return { at: frame.at, style, easing }
    }),
  )
  const longhands = lists.transitionProperty?.map((name) =>
    sheet.longhands?.[name]?.map(cascade.nameOf),
  )
  return { lists, keyframes, longhands }
}
