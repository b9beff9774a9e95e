import { COMPONENTS, CONTAINER } from './components.js'
import type { Components } from './components.js'

// The two ways in which a well-known library comes to take `className`.

/** These pass their props on to React Native's components, so they get ours. `native.packages` adds to them. */
export const DEFAULT_PACKAGES = ['@rn-primitives/*', 'expo-router', 'react-native-reanimated']

const like = (...names: string[]): Components =>
  Object.fromEntries(names.map((name) => [name, COMPONENTS[name] ?? {}]))

const GESTURE_HANDLER: Components = {
  ...like('FlatList', 'Pressable', 'ScrollView', 'Switch', 'Text', 'TextInput'),
  ...like('BaseButton', 'BorderlessButton', 'RectButton'),
}

/** These draw native views of their own, or drop a prop that they do not know. So we wrap their exports. */
export const WRAPPED_LIBRARIES: ReadonlyMap<string, Components> = new Map(
  Object.entries<Components>({
    'expo-image': {
      Image: { toProps: { contentFit: 'object-fit' } },
      ImageBackground: { ...COMPONENTS.ImageBackground },
    },
    'react-native-gesture-handler': {
      ...GESTURE_HANDLER,
      // Version 3 keeps the components of version 2 under these names.
      ...Object.fromEntries(
        Object.entries(GESTURE_HANDLER).map(([type, traits]) => [
          `Legacy${type}`,
          { ...traits, type },
        ]),
      ),
      ...like(
        'Touchable',
        'TouchableHighlight',
        'TouchableNativeFeedback',
        'TouchableOpacity',
        'TouchableWithoutFeedback',
      ),
      GestureHandlerRootView: CONTAINER,
    },
    'react-native-safe-area-context': like('SafeAreaProvider', 'SafeAreaView'),
  }),
)
