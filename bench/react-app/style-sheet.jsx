import { createContext, useContext } from 'react'
import { StyleSheet, Text, View } from 'react-native'
import { isSpaced, useThemeName } from './scene.js'
import { THEMES } from './themes.js'

const spacing = isSpaced && { marginBottom: 2 }
const stylesOf = ({ surface, ink, muted }) =>
  StyleSheet.create({
    screen: { backgroundColor: surface },
    card: { margin: 4, padding: 8, borderRadius: 6, backgroundColor: surface },
    large: { padding: 16 },
    title: { fontSize: 16, fontWeight: '600', color: ink, ...spacing },
    body: { fontSize: 14, color: muted, ...spacing },
    bar: { width: 40, height: 4, backgroundColor: ink },
  })

const STYLES = { light: stylesOf(THEMES.light), dark: stylesOf(THEMES.dark) }
const Styles = createContext()

export const Theme = ({ name, children }) => (
  <Styles value={STYLES[useThemeName(name)]}>{children}</Styles>
)

export const Screen = ({ children }) => <View style={useContext(Styles).screen}>{children}</View>

export function Item({ size, width }) {
  const styles = useContext(Styles)
  return (
    <View style={size === 'large' ? [styles.card, styles.large] : styles.card}>
      <Text style={styles.title}>Title</Text>
      <Text style={styles.body}>Body</Text>
      <View style={width ? [styles.bar, { width }] : styles.bar} />
    </View>
  )
}
