import { styled, ThemeProvider } from 'styled-components/native'
import { isSpaced, useThemeName } from './scene.js'
import { THEMES } from './themes.js'

const spacing = isSpaced ? 'margin-bottom: 2px;' : ''
export const Screen = styled.View`
  background-color: ${({ theme }) => theme.surface};
`
const Card = styled.View`
  margin: 4px;
  padding: ${({ $size }) => ($size === 'large' ? 16 : 8)}px;
  border-radius: 6px;
  background-color: ${({ theme }) => theme.surface};
`
const Title = styled.Text`
  font-size: 16px;
  font-weight: 600;
  color: ${({ theme }) => theme.ink};
  ${spacing}
`
const Body = styled.Text`
  font-size: 14px;
  color: ${({ theme }) => theme.muted};
  ${spacing}
`
const Bar = styled.View`
  width: ${({ $width = 40 }) => $width}px;
  height: 4px;
  background-color: ${({ theme }) => theme.ink};
`

export const Theme = ({ name, children }) => (
  <ThemeProvider theme={THEMES[useThemeName(name)]}>{children}</ThemeProvider>
)

export const Item = ({ size, width }) => (
  <Card $size={size}>
    <Title>Title</Title>
    <Body>Body</Body>
    <Bar $width={width} />
  </Card>
)
