import type { Block, Frame, Sheet, Style } from '../../native/format.js'
import type { Cascade } from '../../native/resolver/cascade.js'
import { attempt, evaluate } from '../../native/resolver/evaluate.js'
import { expand } from '../../native/resolver/expand.js'

/** For each point, such as `50%`, the keys that it sets, and its own `animationTimingFunction`. */
export type Keyframes = Record<string, Style>

export interface Motion {
  /** The longhands of `transition` and `animation`, such as `transitionDelay`, item by item. */
  lists: Record<string, string[] | undefined>
  /** For each item of `animationName`. */
  keyframes: Array<Keyframes | undefined>
}

/** CSS has four properties for what React Native keeps under `transform`. */
const TRANSFORMS = /^(translate|rotate|scale|transform)$/

function listsOf(blocks: Block[], { surroundings }: Cascade): Motion['lists'] {
  const lists: Motion['lists'] = {}
  for (const [keys, shape, tokens] of blocks.flatMap(({ motion = [] }) => motion)) {
    const items = attempt(() =>
      evaluate(tokens, surroundings())
        .join('\n')
        .split('\n,\n')
        .map((item) => expand(shape, item.split('\n'))),
    )
    for (const key of keys)
      lists[key] = items?.map((item) => `${item[key]}`.replace(TRANSFORMS, 'transform'))
  }
  return lists
}

function frameStyle(frame: Frame, rules: Block[], cascade: Cascade): Style {
  // A frame's `rotate` keeps the element's `translate`, and its `em` is the element's.
  const whole = cascade.styleOf([...rules, frame])
  const style = Object.fromEntries(
    Object.keys(cascade.styleOf([frame])).map((key) => [key, whole[key]]),
  )
  if (frame.declarations?.some(([[key = '']]) => TRANSFORMS.test(key)))
    style.transform = whole.transform ?? []
  const [easing] = listsOf([frame], cascade).animationTimingFunction ?? []
  return { ...style, animationTimingFunction: easing }
}

export function readMotion(
  sheet: Sheet,
  rules: Block[],
  cascade: Cascade,
  isReduced: boolean,
): Motion | undefined {
  if (!rules.some(({ motion }) => motion)) return undefined
  const lists = listsOf(rules, cascade)
  if (isReduced) {
    // Each ends at once, so that one which fills forwards still leaves its last frame.
    lists.transitionDuration =
      lists.transitionDelay =
      lists.animationDuration =
      lists.animationDelay =
        ['0s']
    lists.animationIterationCount = ['1']
  }
  const keyframes = (lists.animationName ?? []).map((name) => {
    const frames = sheet.keyframes?.[name]
    return (
      frames &&
      Object.fromEntries(
        frames.map((frame) => [`${frame.at * 100}%`, frameStyle(frame, rules, cascade)]),
      )
    )
  })
  return { lists, keyframes }
}

/** react-native-web takes a frame's transform only as text. */
function asCss([at, { transform, ...style }]: [string, Style]): [string, Style] {
  const steps = (transform as Style[] | undefined)?.flatMap(Object.entries)
  const calls = steps?.map(
    ([name, value]) =>
      `${name}(${value}${typeof value === 'number' && !name.startsWith('scale') ? 'px' : ''})`,
  )
  return [at, { ...style, transform: calls && (calls.join(' ') || 'none') }]
}

/** The style for a browser, which plays all this by itself. */
export function withCssMotion(style: Style, { lists, keyframes }: Motion): Style {
  const { transition: _, animation: __, animationName: ___, ...css } = style
  const { animationName, ...others } = lists
  for (const key in others) css[key] = others[key]?.join()
  css.animationKeyframes = animationName?.map((name, index) => {
    const frames = keyframes[index]
    return frames ? Object.fromEntries(Object.entries(frames).map(asCss)) : name
  })
  return css
}
