import { Animated } from 'react-native'
import { withoutOverridden } from '../look/without-overridden.js'
import type { Style } from '../../format.js'
import { attempt } from '../../resolver/evaluate.js'
import { expand } from '../../resolver/expand.js'
import type { Look } from '../look/look.js'
import { mapMembers, mix } from './mix.js'
import { reschedule } from './schedule.js'
import type { Schedule } from './schedule.js'
import { valueAt } from './track.js'
import type { Track } from './track.js'

// The native driver does not tell where a value is. So all follows from the clock: whenever the
// schedule changes, or a track starts or ends, each track gets a new node from where it then is.

export interface Scene {
  schedule: Schedule
  /** What is moving, as nodes of `Animated`. */
  style: Style
  players: Start[]
  /** When the next track starts or ends. */
  until: number
}

/** Strict Mode stops and restarts each effect, and a stopped loop cannot restart. So each start makes a new one. */
type Start = () => Animated.Playback

const FRAME_MS = 16
const MAX_SAMPLES = 240

/** The native driver can neither lay out nor read a percentage. */
const suitsNativeDriver = ({ key, points }: Track): boolean =>
  /^(opacity|transform|(background|border.*)Color)$/.test(key) &&
  !JSON.stringify(points).includes('%')

/** The native driver has no easing between points, so a track is sampled for each frame. */
function play(track: Track, now: number, useNativeDriver: boolean): [unknown, Start] {
  const { start, duration, count, direction } = track
  const period = direction.includes('alternate') ? 2 : 1
  const steps = Math.min(Math.ceil((duration * period) / FRAME_MS), MAX_SAMPLES)
  const inputRange = Array.from({ length: steps + 1 }, (_, step) => (step / steps) * period)
  const from = (now - start) / duration
  const clock = new Animated.Value(from)
  const phase = Animated.modulo(clock, period)
  const nodesOf = (samples: unknown[]): unknown => {
    const [first] = samples
    if (typeof first === 'object') {
      return mapMembers(first as object, (key) =>
        nodesOf(samples.map((sample) => (sample as Style)[key])),
      )
    }
    if (typeof first === 'boolean') return first
    // A bare zero takes the unit of the others.
    const model = samples.find((sample) => typeof sample === 'string') ?? first
    return phase.interpolate({
      inputRange,
      outputRange: samples.map((sample) => mix(sample, model, 0)),
    })
  }
  const isEndless = count === Infinity
  // Short of the end, where the phase would wrap to the first frame.
  const toValue = isEndless ? from + period : count - 1e-6
  const begin: Start = () => {
    const timing = Animated.timing(clock, {
      toValue,
      duration: (toValue - from) * duration,
      easing: (time: number) => time,
      isInteraction: false,
      useNativeDriver,
    })
    const playback = isEndless ? Animated.loop(timing) : timing
    playback.start()
    return playback
  }
  return [nodesOf(inputRange.map((at) => valueAt(track, at))), begin]
}

/** The style of a component when nothing moves, with a transform that is given as text in steps. */
function targetOf({ style = {}, leftIsEnd }: Look, given: Style): Style {
  const target = { ...withoutOverridden(style, given, leftIsEnd), ...given }
  if (typeof target.transform !== 'string') return target
  const calls = target.transform.match(/\w+\(.*?\)/g) ?? ['none']
  return { ...target, ...attempt(() => expand(['transform', 'transform'], calls)) }
}

const endOf = ({ start, duration, count }: Track): number => start + (duration && duration * count)

/** What moves from now on. `given` is what the prop `style` sets, which no keyframe changes. */
export function sceneOf(look: Look, given: Style, last?: Schedule): Scene {
  const now = Date.now()
  const motion = look.motion ?? { lists: {}, keyframes: [] }
  const schedule = reschedule(last, targetOf(look, given), motion, now)
  const tracks = [
    ...schedule.animations.filter(({ key }) => !(key in given)),
    ...schedule.transitions,
  ]
  const running = tracks.filter((track) => track.start <= now && now < endOf(track))
  // One component cannot have nodes on both drivers.
  const isNative = running.every(suitsNativeDriver)
  const style: Style = {}
  const players: Start[] = []
  for (const track of tracks) {
    const { key, start, count, fill } = track
    const isWaiting = now < start
    if (running.includes(track)) {
      const [nodes, player] = play(track, now, isNative)
      style[key] = nodes
      players.push(player)
    } else if (fill === 'both' || fill === (isWaiting ? 'backwards' : 'forwards')) {
      style[key] = valueAt(track, isWaiting ? 0 : count % Infinity || 1)
    }
  }
  const times = tracks.flatMap((track) => [track.start, endOf(track)])
  return { schedule, style, players, until: Math.min(...times.filter((time) => time > now)) }
}
