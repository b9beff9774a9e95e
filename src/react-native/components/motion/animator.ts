import { forwardRef, useEffect, useImperativeHandle, useLayoutEffect, useState } from 'react'
import type { ComponentType } from 'react'
import { jsx } from 'react/jsx-runtime'
import { Animated, StyleSheet } from 'react-native'
import type { Style } from '../../format.js'
import { valuesOf } from '../styled/given-style.js'
import type { Kept } from '../styled/kept.js'
import type { Look } from '../look/look.js'
import type { Player } from './player.js'
import { sceneOf } from './scene.js'

// A component that `Animated` wraps has its style flattened, and would mount anew if it came to be
// wrapped later. So `Animated` wraps a sibling that draws nothing. That sibling hands it the
// component's instance, for the frames that skip React, and hands the other frames to the component.

type Inputs = [look: Look, given: Style]

interface SiblingProps {
  style?: unknown
  instance(): unknown
  show(frame: Style): void
}

interface AnimatorProps extends SiblingProps {
  inputs: Inputs
  /** The last render's inputs. A transition starts there if its class has only now been added. */
  before?: Inputs
}

let AnimatedSibling: ComponentType<Style> | undefined

const animatedSibling = (): ComponentType<Style> =>
  (AnimatedSibling ??= Animated.createAnimatedComponent(
    forwardRef<unknown, SiblingProps>(({ style, instance, show }, ref) => {
      useImperativeHandle(ref, instance, [])
      useLayoutEffect(() => show(StyleSheet.flatten(style) ?? {}))
      return null
    }) as unknown as ComponentType<Style>,
  ))

function Animator({ inputs, before, instance, show }: AnimatorProps) {
  const text = JSON.stringify(inputs)
  const stage = (last?: ReturnType<typeof sceneOf>) => ({
    ...sceneOf(...inputs, last?.schedule),
    text,
  })
  const [scene, setScene] = useState(() => stage(before && sceneOf(...before)))
  if (scene.text !== text) setScene(stage(scene))
  useEffect(() => {
    const { players, until } = scene
    const playbacks = players.map((start) => start())
    const timer =
      until < Infinity
        ? setTimeout(() => setScene(stage(scene)), Math.ceil(until - Date.now()))
        : undefined
    return () => {
      clearTimeout(timer)
      playbacks.forEach((playback) => playback.stop())
    }
  }, [scene])
  return jsx(animatedSibling(), { style: scene.style, instance, show })
}

/** A ref that keeps the instance, and passes it on to the user's. */
function linkTo(ref: unknown, link: NonNullable<Kept['link']>) {
  return (node: unknown): unknown => {
    link.node = node
    if (typeof ref === 'function') return ref(node)
    if (ref) (ref as { current: unknown }).current = node
    return undefined
  }
}

export const animate: NonNullable<Player['animate']> = (passed, look, own, kept, update) => {
  const link = (kept.link ??= {})
  const { frame = {} } = kept
  if (!link.set || kept.ref !== (passed.ref ?? null)) link.set = linkTo(passed.ref, link)
  // The native driver cannot reach a view that React Native has merged into its parent.
  Object.assign(passed, { ref: link.set, collapsable: false, style: [passed.style, frame] })
  return jsx(Animator, {
    inputs: [look, valuesOf(own)],
    before: kept.look && [kept.look, valuesOf(kept.given?.style)],
    instance: () => link.node,
    show(next: Style) {
      if (JSON.stringify(next) !== JSON.stringify(frame))
        update((last) => ({ ...last, frame: next, given: undefined }))
    },
  })
}
