import type { ReactElement } from 'react'
import { Pressable, Text, View } from 'react-native-web'
import { styled, StyleProvider } from 'vite-plugin-style-exports/react'
import { nativeSheet } from './sheets/button.css?export=native'

const Button = styled(Pressable, nativeSheet, 'button')
const Label = styled(Text, nativeSheet, 'label')
const Dot = styled(View, nativeSheet, 'dot')

export interface Choices {
  filled: boolean
  warm: boolean
  busy: boolean
}

export const SaveButton = ({ filled, warm, busy }: Choices): ReactElement => (
  <StyleProvider className={warm && 'warm'}>
    <Button filled={filled} testID="native-button">
      {busy && <Dot testID="native-dot" />}
      <Label>Press me</Label>
    </Button>
  </StyleProvider>
)
