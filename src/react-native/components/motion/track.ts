import { Easing } from 'react-native'
import { attempt } from '../../resolver/evaluate.js'
import { comparable, mix } from './mix.js'

export interface Point {
  at: number
  value: unknown
  easing: string
}

/** One key over time. A transition is an animation of two points that runs once. */
export interface Track {
  key: string
  points: Point[]
  /** In milliseconds, as `Date.now()`, and after the delay. */
  start: number
  duration: number
  count: number
  direction: string
  fill: string
}

const CURVES: Record<string, string> = {
  ease: '.25,.1,.25,1',
  'ease-in': '.42,0,1,1',
  'ease-out': '0,0,.58,1',
  'ease-in-out': '.42,0,.58,1',
}

function ease(easing: string, time: number): number {
  const numbers = ((CURVES[easing] ?? easing).match(/-?[\d.]+/g) ?? []).map(Number)
  if (easing.startsWith('linear')) return time
  if (!easing.startsWith('step')) return Easing.bezier(...numbers)(time)
  const [steps = 1] = numbers
  const jumps = steps + Number(easing.includes('both')) - Number(easing.includes('none'))
  return Math.min((Math.floor(time * steps) + Number(/start|both/.test(easing))) / jumps, 1)
}

/** The value after some iterations. A whole number of them is the end of the last. */
export function valueAt({ points, direction }: Track, iterations: number): unknown {
  const done = Math.max(Math.ceil(iterations) - 1, 0)
  const isReversed =
    direction.includes('reverse') !== (direction.includes('alternate') && done % 2 === 1)
  const at = isReversed ? 1 - iterations + done : iterations - done
  const next = points.findIndex((point, index) => index > 0 && point.at >= at)
  const [from, to] = points.slice(next - 1) as [Point, Point]
  return mix(from.value, to.value, ease(from.easing, (at - from.at) / (to.at - from.at)))
}

/** The track in a list, which is empty if its values cannot be interpolated. */
export function playable(track: Track): Track[] {
  const { key, points } = track
  // React Native takes only whole steps of the first two. The others do not move number by number.
  if (/fontWeight|zIndex|Origin|"matrix/.test(key + JSON.stringify(points))) return []
  const playableTrack = attempt(() => {
    const values = comparable(
      key,
      points.map(({ value }) => value),
    )
    for (const from of values) for (const to of values) mix(from, to, 0)
    return { ...track, points: points.map((point, index) => ({ ...point, value: values[index] })) }
  })
  return playableTrack ? [playableTrack] : []
}
