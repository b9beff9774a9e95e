import type { Style } from '../../format.js'
import type { Motion } from './read-motion.js'

/** Not every react-native-web takes a frame's transform as a list. */
function transformText(steps: Style[]): string {
  const calls = steps.flatMap(Object.entries).map(([name, value]) => {
    const unit = typeof value === 'number' && !name.startsWith('scale') ? 'px' : ''
    return `${name}(${value}${unit})`
  })
  return calls.join(' ') || 'none'
}

/** The style for a browser, which plays all this by itself. */
export function toCss(style: Style, { lists, keyframes }: Motion): Style {
  const { transition: _, animation: __, animationName: ___, ...css } = style
  const { animationName, ...others } = lists
  for (const key in others) css[key] = others[key]?.join()
  css.animationKeyframes = animationName?.map((name, index) => {
    const frames = keyframes[index]?.map(({ at, style: { transform, ...rest }, easing }) => [
      `${at * 100}%`,
      {
        ...rest,
        transform: transform && transformText(transform as Style[]),
        animationTimingFunction: easing,
      },
    ])
    // A name that the sheet lacks may be one of the page's own CSS.
    return frames ? Object.fromEntries(frames) : name
  })
  return css
}
