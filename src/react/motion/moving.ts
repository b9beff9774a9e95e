import { useEffect, useState } from 'react'
import type { ComponentType } from 'react'
import { jsx } from 'react/jsx-runtime'
import { Animated, StyleSheet } from 'react-native'
import type { Style } from '../../native/format.js'
import type { MovingProps } from '../player.js'
import { mapMembers, mix } from './mix.js'
import { reschedule } from './schedule.js'
import type { Schedule } from './schedule.js'
import { valueAt } from './track.js'
import type { Track } from './track.js'

// The native driver does not tell where a value is. So all follows from the clock: whenever the
// schedule changes, or a track starts or ends, each track gets a new node from where it then is.

interface Scene {
  inputs: string
  schedule: Schedule
  style: Style
  playbacks: Animated.Playback[]
  /** When the next track starts or ends. */
  until: number
}

const FRAME_MS = 16
const MAX_SAMPLES = 240

/** The native driver can neither lay out nor read a percentage. */
const suitsNativeDriver = ({ key, points }: Track): boolean =>
  /^(opacity|transform|(background|border.*)Color)$/.test(key) &&
  !JSON.stringify(points).includes('%')

/** The native driver has no easing between points, so a track is sampled for each frame. */
function play(track: Track, now: number, useNativeDriver: boolean): [unknown, Animated.Playback] {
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
  const timing = Animated.timing(clock, {
    toValue,
    duration: (toValue - from) * duration,
    easing: (time: number) => time,
    isInteraction: false,
    useNativeDriver,
  })
  return [
    nodesOf(inputRange.map((at) => valueAt(track, at))),
    isEndless ? Animated.loop(timing) : timing,
  ]
}

/** The style with what moves in it now. */
function useMovingStyle({ look, own }: MovingProps): unknown[] {
  const given = StyleSheet.flatten(own) ?? {}
  const inputs = JSON.stringify([look, given])

  function stage(last?: Scene): Scene {
    const now = Date.now()
    const motion = look.motion ?? { lists: {}, keyframes: [] }
    const schedule = reschedule(last?.schedule, { ...look.style, ...given }, motion, now)
    const tracks = [
      ...schedule.animations.filter(({ key }) => !(key in given)),
      ...schedule.transitions,
    ]
    const endOf = ({ start, duration, count }: Track): number =>
      start + (duration && duration * count)
    const running = tracks.filter((track) => track.start <= now && now < endOf(track))
    // One component cannot have nodes on both drivers.
    const isNative = running.every(suitsNativeDriver)
    const style: Style = {}
    const playbacks: Animated.Playback[] = []
    for (const track of tracks) {
      const { key, start, count, fill } = track
      const isWaiting = now < start
      if (running.includes(track)) {
        const [nodes, playback] = play(track, now, isNative)
        style[key] = nodes
        playbacks.push(playback)
      } else if (fill === 'both' || fill === (isWaiting ? 'backwards' : 'forwards')) {
        style[key] = valueAt(track, isWaiting ? 0 : count % Infinity || 1)
      }
    }
    const times = tracks.flatMap((track) => [track.start, endOf(track)])
    return {
      inputs,
      schedule,
      style,
      playbacks,
      until: Math.min(...times.filter((time) => time > now)),
    }
  }

  const [scene, setScene] = useState(() => stage())
  if (scene.inputs !== inputs) setScene(stage(scene))
  useEffect(() => {
    const { playbacks, until } = scene
    playbacks.forEach((playback) => playback.start())
    const timer =
      until < Infinity
        ? setTimeout(() => setScene(stage(scene)), Math.ceil(until - Date.now()))
        : undefined
    return () => {
      clearTimeout(timer)
      playbacks.forEach((playback) => playback.stop())
    }
  }, [scene])
  return [look.style, own, scene.style]
}

export function animate(Base: ComponentType<Style>): ComponentType<MovingProps> {
  const Animatable = Animated.createAnimatedComponent(Base)
  return (props) => jsx(Animatable, { ...props.passed, style: useMovingStyle(props) })
}
