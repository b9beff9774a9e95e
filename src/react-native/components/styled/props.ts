import type { Style as Props } from '../../format.js'
import type { StyledOptions } from '../api-types.js'
import { layered, valuesOf, without } from './given-style.js'
import type { Look, PropsFromStyle } from '../look/look.js'

export type Handler = (...args: unknown[]) => unknown

export function withDefaults(given: Props, { props: defaults }: StyledOptions<Props>): Props {
  if (!defaults) return given
  const values = typeof defaults === 'function' ? defaults(given) : defaults
  const props = { ...given }
  for (const name in values) if (props[name] === undefined) props[name] = values[name]
  return props
}

/** A style function runs after the cascade, so a custom property in its result would be lost. */
const withoutVariables =
  (styleFor: Handler): Handler =>
  (state) => {
    const style = styleFor(state)
    for (const key in valuesOf(style)) {
      if (key.startsWith('--'))
        throw TypeError(`A style function cannot set ${key}. Use the prop variables.`)
    }
    return style
  }

/** Moves the custom properties of `style` to `variables`. */
export function withVariables(props: Props): Props {
  if (!props.style) return props
  if (typeof props.style === 'function')
    return { ...props, style: withoutVariables(props.style as Handler) }
  const values = valuesOf(props.style)
  for (const key in values) {
    if (!key.startsWith('--')) continue
    const variables = { ...(props.variables as object), [key]: values[key] }
    props = { ...props, style: without(props.style, key), variables }
  }
  return props
}

/** What becomes of a definition's props on their way to the wrapped component. */
export interface PropRules {
  /** Props that only selectors read. They do not reach the component. */
  stopped: string[]
  propsFromStyle: PropsFromStyle
}

/** The props for the wrapped component. Those that are `given` win over the look, and defaults lose. */
export function passedProps(
  props: Props,
  given: Props,
  { stopped, propsFromStyle }: PropRules,
  look: Look,
): Props {
  const passed: Props = {}
  for (const name in props) if (!stopped.includes(name)) passed[name] = props[name]
  let { style } = props
  let fromStyle = look.props
  for (const [name, key] of propsFromStyle) {
    fromStyle = { ...fromStyle, [name]: valuesOf(props.style)[key] ?? look.props?.[name] }
    style = without(style, key)
  }
  for (const name in fromStyle) {
    const isGiven = name in passed && given[name] !== undefined
    if (!isGiven && fromStyle[name] !== undefined) passed[name] = fromStyle[name]
  }
  if (look.style) passed.style = layered(look.style, style, look)
  for (const name in look.parts) {
    const [part, own] = [look.parts[name] as Props, props[name]]
    passed[name] = name.endsWith('Style') ? layered(part, own, look) : (own ?? part.color)
  }
  return passed
}
