import { useColorScheme } from 'react-native'

/** The row's settings, which the build writes in. */
export const { follows, hasOwnWidths, isSpaced } = SCENE

/** For the ways that read the device once, at the top. */
export const useThemeName = follows ? useColorScheme : (name) => name
