import { AccessibilityInfo, Appearance, Dimensions, I18nManager, Platform } from 'react-native'
import type { Context } from '../../resolver/cascade.js'

const releaseOf = ({ major = 0, minor = 0 } = {}): number => major * 1000 + minor

/** What a server knows. A page hydrates with it too, and then follows its window. */
export const SERVER: Context = {
  platform: Platform.OS,
  release: releaseOf(Platform.constants?.reactNativeVersion),
}

type ColorSchemeChoice = 'light' | 'dark' | 'system'

const listeners = new Set<() => void>()
let subscriptions: Array<{ remove(): void } | undefined> = []
let isMotionReduced = false
let chosenScheme: ColorSchemeChoice | undefined
let device = SERVER
let readAt = 0

function refresh(): void {
  readAt = Date.now()
  const { width, height } = Dimensions.get('window')
  const isRtl = I18nManager.isRTL ?? globalThis.document?.dir === 'rtl'
  const next: Context = {
    ...SERVER,
    width,
    height,
    colorScheme:
      chosenScheme && chosenScheme !== 'system' ? chosenScheme : Appearance.getColorScheme(),
    setsDarkClass: !!chosenScheme,
    direction: isRtl ? 'rtl' : 'ltr',
    motion: isMotionReduced ? 'reduce' : 'no-preference',
  }
  if (Object.entries(next).some(([key, value]) => device[key as 'width'] !== value)) device = next
}

/** The same object for as long as nothing changes. */
export function readDevice(): Context {
  // With no subscription yet, the values may be stale. A whole tree asks at once, so read once a millisecond.
  if (listeners.size === 0 && readAt !== Date.now()) refresh()
  return device
}

function notify(): void {
  refresh()
  listeners.forEach((listener) => listener())
}

function onReducedMotion(isOn: boolean): void {
  isMotionReduced = isOn
  notify()
}

/** Sets the app's colour scheme. From now on, the root has the class `dark` whenever that is dark. */
export function setColorScheme(scheme: ColorSchemeChoice): void {
  if (!/^(light|dark|system)$/.test(scheme)) {
    throw TypeError("setColorScheme takes 'light', 'dark' or 'system'.")
  }
  chosenScheme = scheme
  // So that native controls follow. react-native-web has no such function.
  Appearance.setColorScheme?.(scheme === 'system' ? 'unspecified' : scheme)
  notify()
}

/** All components share one listener for each event, which is removed when the last of them unmounts. */
export function watchDevice(listener: () => void): () => void {
  if (listeners.size === 0) {
    refresh()
    void AccessibilityInfo.isReduceMotionEnabled()?.then(onReducedMotion)
    subscriptions = [
      Dimensions.addEventListener('change', notify),
      Appearance.addChangeListener(notify),
      AccessibilityInfo.addEventListener('reduceMotionChanged', onReducedMotion),
    ]
  }
  listeners.add(listener)
  return () => {
    listeners.delete(listener)
    if (listeners.size === 0) subscriptions.forEach((subscription) => subscription?.remove())
  }
}
