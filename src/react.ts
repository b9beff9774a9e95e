export { StyleProvider } from './react/provider.js'
export type { StyledComponent, StyledOptions, StyleProviderProps } from './react/component-types.js'
export { styled } from './react/styled.js'
export { useStyle } from './react/use-style.js'
