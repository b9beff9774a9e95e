import { Text, View } from 'react-native'
import { styled, StyleProvider } from 'vite-plugin-style-exports/react'
import { nativeSheet } from './cards.css?export=native'

const Card = styled(View, nativeSheet, 'card')
const Title = styled(Text, nativeSheet, 'title')
const Body = styled(Text, nativeSheet, 'body')
const Bar = styled(View, nativeSheet, 'bar')

export const Theme = ({ name, follows, children }) => (
  <StyleProvider className={[name, follows && 'follows']}>{children}</StyleProvider>
)

export const Item = ({ size, width }) => (
  <Card size={size}>
    <Title>Title</Title>
    <Body>Body</Body>
    <Bar variables={width && { '--width': `${width}px` }} />
  </Card>
)
