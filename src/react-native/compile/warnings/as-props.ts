import type { Declaration } from 'postcss'

const LINE_CLAMP = /^(?:-webkit-)?line-clamp$/i
/** What a drawing takes through `toProps`. A browser does not paint a box with these either. */
const PAINT = /^(?:fill|stroke)(?:-|$)/

export const isBeside = ({ parent }: Declaration, property: RegExp): boolean =>
  parent?.some((other) => other.type === 'decl' && property.test(other.prop)) ?? false

/** Whether components turn a declaration into a prop, or it only serves one that they do. */
export function becomesProp(node: Declaration): boolean {
  const property = node.prop.toLowerCase()
  const declared = `${property}: ${node.value}`
  if (LINE_CLAMP.test(property) || PAINT.test(property)) return true
  if (/^(?:display: (?:-webkit-box|block)|-webkit-box-orient:)/.test(declared))
    return isBeside(node, LINE_CLAMP)
  if (/^(?:text-overflow: (?:ellipsis|clip)|white-space: normal|text-wrap: wrap)$/.test(declared))
    return true
  const staysOnLine = /^(?:white-space|text-wrap(?:-mode)?): nowrap$/.test(declared)
  return staysOnLine && isBeside(node, /^text-overflow$/i)
}
