// What we use of React Native. Its package is too heavy to install for its types alone.
declare module 'react-native' {
  import type { ComponentType } from 'react'

  type Plain = Record<string, unknown>
  interface Subscription {
    remove(): void
  }

  export const View: ComponentType<Plain>
  export const Text: ComponentType<Plain>
  export const Platform: {
    OS: string
    constants?: { reactNativeVersion?: { major: number; minor: number } }
  }
  export const I18nManager: { isRTL?: boolean }
  export const Dimensions: {
    get(name: 'window'): { width: number; height: number }
    addEventListener(event: 'change', listener: () => void): Subscription
  }
  export const Appearance: {
    getColorScheme(): string | null | undefined
    setColorScheme?(scheme: string): void
    addChangeListener(listener: () => void): Subscription
  }
  export const AccessibilityInfo: {
    isReduceMotionEnabled(): Promise<boolean>
    addEventListener(
      event: 'reduceMotionChanged',
      listener: (isOn: boolean) => void,
    ): Subscription | undefined
  }
  export const StyleSheet: {
    create<Styles>(styles: Styles): Styles
    flatten(style: unknown): Plain | undefined
  }
  export const Easing: { bezier(...points: number[]): (time: number) => number }
  export function processColor(color: string): number | null | undefined

  export namespace Animated {
    interface Node {
      interpolate(ranges: { inputRange: number[]; outputRange: unknown[] }): Node
    }
    interface Playback {
      start(): void
      stop(): void
    }
    const Value: new (start: number) => Node
    function modulo(node: Node, modulus: number): Node
    function timing(value: Node, settings: Plain): Playback
    function loop(playback: Playback): Playback
    function createAnimatedComponent(component: ComponentType<Plain>): ComponentType<Plain>
  }
}
