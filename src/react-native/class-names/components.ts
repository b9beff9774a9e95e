import type { Traits } from '../components/class-names/entry.js'

export type Components = Record<string, Partial<Traits>>

export const CONTAINER = { isContainer: true }
const LIST_PARTS = ['contentContainer', 'ListHeaderComponent', 'ListFooterComponent']

/** React Native's components that have a `style`. */
export const COMPONENTS: Components = {
  ActivityIndicator: { toProps: { color: 'color' } },
  FlatList: { parts: [...LIST_PARTS, 'columnWrapper'] },
  Image: {},
  ImageBackground: { ...CONTAINER, parts: ['image'] },
  InputAccessoryView: {},
  KeyboardAvoidingView: { ...CONTAINER, parts: ['contentContainer'] },
  Modal: {},
  Pressable: CONTAINER,
  SafeAreaView: CONTAINER,
  ScrollView: { ...CONTAINER, parts: ['contentContainer'] },
  SectionList: { parts: LIST_PARTS },
  Switch: {},
  Text: CONTAINER,
  TextInput: {},
  TouchableHighlight: {},
  TouchableOpacity: CONTAINER,
  View: CONTAINER,
  VirtualizedList: { parts: LIST_PARTS },
}

/** The members of `Animated` that are components. */
export const ANIMATED = ['FlatList', 'Image', 'ScrollView', 'SectionList', 'Text', 'View']
