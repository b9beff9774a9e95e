import { Text, View } from 'react-native'

export { Theme } from './provider.jsx'

export const Screen = ({ children }) => <View className="screen">{children}</View>

export const Item = ({ size, width }) => (
  <View className="card" size={size}>
    <Text className="title">Title</Text>
    <Text className="body">Body</Text>
    <View className="bar" variables={width && { '--width': `${width}px` }} />
  </View>
)
