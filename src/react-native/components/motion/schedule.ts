import type { Style } from '../../format.js'
import { otherNameOf } from '../../resolver/sides.js'
import type { Motion } from './read-motion.js'
import { playable, valueAt } from './track.js'
import type { Point, Track } from './track.js'

/** The transitions and animations that have started in one component. */
export interface Schedule {
  /** The style that it has when nothing moves. */
  target: Style
  transitions: Track[]
  animations: Track[]
  /** When each animation that is still named was first seen. */
  starts: Record<string, number>
}

const milliseconds = (time: string): number => parseFloat(time) * (time.endsWith('ms') ? 1 : 1000)

/** One item's longhands. As in CSS, a list that is too short repeats. */
function itemOf({ lists }: Motion, kind: string, index: number, since: number) {
  const read = (longhand: string, initial: string): string => {
    const list = lists[kind + longhand]
    return list?.[index % list.length] ?? initial
  }
  return {
    easing: read('TimingFunction', 'ease'),
    start: since + milliseconds(read('Delay', '0s')),
    duration: milliseconds(read('Duration', '0s')),
    count: Number(read('IterationCount', '1').replace('infinite', 'Infinity')),
    direction: read('Direction', ''),
    fill: read('FillMode', kind === 'transition' ? 'backwards' : ''),
  }
}

/** The last item of `transition` that covers a key. */
const itemCovering = ({ lists, longhands }: Motion, key: string): number =>
  (lists.transitionProperty ?? ['all'])
    .map(
      (name, index) =>
        longhands?.[index]?.includes(key) ??
        ['all', key.toLowerCase()].includes(name.replace(/-/g, '')),
    )
    .lastIndexOf(true)

/** What a side or a corner shows, which may come from its other name or from a broader key. */
const shownIn = (style: Style, key: string): unknown =>
  style[key] ??
  // To a phone, left is the start in either direction.
  style[otherNameOf(key, 'ltr')] ??
  style[key.replace(/Top|Bottom/, 'Vertical').replace(/Left|Right|Start|End/, 'Horizontal')] ??
  style[key.replace(/Top|Bottom|Left|Right|Start|End/g, '').replace(/.*Gap/, 'gap')]

function transitionsOf(last: Schedule, target: Style, motion: Motion, now: number): Track[] {
  // A key on its way to being unset is in neither style.
  const keys = [
    ...Object.keys({ ...last.target, ...target }),
    ...last.transitions.map(({ key }) => key),
  ]
  return [...new Set(keys)].flatMap((key) => {
    const running = last.transitions.find(
      (track) => track.key === key && now < track.start + track.duration,
    )
    const index = itemCovering(motion, key)
    const { easing, ...timing } = itemOf(motion, 'transition', index, now)
    if (index < 0 || timing.start + timing.duration <= now) return []
    if (JSON.stringify(last.target[key]) === JSON.stringify(target[key])) return running ?? []
    const from = running
      ? valueAt(running, Math.max(now - running.start, 0) / running.duration || 0)
      : shownIn(last.target, key)
    const points = [from, shownIn(target, key)].map((value, at) => ({ at, value, easing }))
    return playable({ key, points, ...timing })
  })
}

/** The schedule once a component has a new target, at this time. */
export function reschedule(
  last: Schedule | undefined,
  target: Style,
  motion: Motion,
  now: number,
): Schedule {
  const starts: Schedule['starts'] = {}
  const animations = (motion.lists.animationName ?? []).flatMap((name, index) => {
    const { easing, ...timing } = itemOf(
      motion,
      'animation',
      index,
      (starts[name] = last?.starts[name] ?? now),
    )
    const frames = motion.keyframes[index] ?? []
    const keys = new Set(frames.flatMap(({ style }) => Object.keys(style)))
    return [...keys].flatMap((key) => {
      const points: Point[] = frames.flatMap(({ at, style, easing: own = easing }) =>
        key in style ? { at, value: style[key], easing: own } : [],
      )
      // Where the frames leave an end open, it is the component's own value.
      const ends = [0, 1].filter((end) => !points.some(({ at }) => at === end))
      points.push(...ends.map((at) => ({ at, value: shownIn(target, key), easing })))
      return playable({ key, points: points.sort((a, b) => a.at - b.at), ...timing })
    })
  })
  return {
    target,
    animations,
    starts,
    transitions: last ? transitionsOf(last, target, motion, now) : [],
  }
}
