import { StyleSheet } from 'react-native'
import type { Style as Props } from '../native/format.js'
import type { StyledOptions } from './api-types.js'
import type { Look } from './look.js'

export type Handler = (...args: unknown[]) => unknown

export function withDefaults(given: Props, { props: defaults }: StyledOptions<Props>): Props {
  if (!defaults) return given
  const values = typeof defaults === 'function' ? defaults(given) : defaults
  const props = { ...given }
  for (const name in values) if (props[name] === undefined) props[name] = values[name]
  return props
}

/** The component calls such a function after the sheet has been read. */
const withoutVariables =
  (styleFor: Handler): Handler =>
  (state) => {
    const style = styleFor(state)
    for (const key in StyleSheet.flatten(style)) {
      if (key.startsWith('--'))
        throw TypeError(`A style function cannot set ${key}. Use the prop variables.`)
    }
    return style
  }

/** Moves the custom properties of `style` to `variables`. */
export function withVariables(props: Props): Props {
  if (typeof props.style === 'function')
    return { ...props, style: withoutVariables(props.style as Handler) }
  if (typeof props.style !== 'object') return props
  const style = { ...StyleSheet.flatten(props.style) }
  for (const key in style) {
    if (!key.startsWith('--')) continue
    props = { ...props, style, variables: { ...(props.variables as object), [key]: style[key] } }
    delete style[key]
  }
  return props
}

const under =
  (style: Props, styleFor: Handler): Handler =>
  (state) => [style, styleFor(state)]

/** The props for the wrapped component: the user's own, over what the look gives. */
export function passedProps(props: Props, stopped: string[], { style, parts }: Look): Props {
  const passed: Props = {}
  for (const name in props) if (!stopped.includes(name)) passed[name] = props[name]
  const given = props.style
  passed.style =
    typeof given === 'function' ? under(style, given as Handler) : given ? [style, given] : style
  for (const name in parts) {
    const [part, own] = [parts[name], props[name]]
    passed[name] = name.endsWith('Style') ? (own ? [part, own] : part) : (own ?? part?.color)
  }
  return passed
}
