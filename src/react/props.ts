import { StyleSheet } from 'react-native'
import type { Style as Props } from '../native/format.js'
import type { StyledOptions } from './api-types.js'

export function withDefaults(given: Props, { props: defaults }: StyledOptions<Props>): Props {
  if (!defaults) return given
  const values = typeof defaults === 'function' ? defaults(given) : defaults
  const props = { ...given }
  for (const name in values) if (props[name] === undefined) props[name] = values[name]
  return props
}

/** Moves the custom properties of `style` to `variables`. */
export function withVariables(props: Props): Props {
  if (typeof props.style !== 'object') return props
  const style = { ...StyleSheet.flatten(props.style) }
  for (const key in style) {
    if (!key.startsWith('--')) continue
    props = { ...props, style, variables: { ...(props.variables as object), [key]: style[key] } }
    delete style[key]
  }
  return props
}
