import { Text, View } from 'react-native'
import { styled } from 'vite-plugin-style-exports/react'
import { nativeSheet } from '@sheet?export=native'

export { Theme } from './provider.jsx'

export const Screen = styled(View, nativeSheet, 'screen')
const Card = styled(View, nativeSheet, 'card')
const Title = styled(Text, nativeSheet, 'title')
const Body = styled(Text, nativeSheet, 'body')
const Bar = styled(View, nativeSheet, 'bar')

export const Item = ({ size, width }) => (
  <Card size={size}>
    <Title>Title</Title>
    <Body>Body</Body>
    <Bar variables={width && { '--width': `${width}px` }} />
  </Card>
)
