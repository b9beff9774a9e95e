import type { Declaration } from 'postcss'
import { isReset } from '../values/convert.js'
import { toTokens } from '../values/fold.js'
import { shapeOf } from '../values/properties.js'
import { drawableTransform } from '../values/transforms.js'
import { isBeside } from './as-props.js'

function lacksLineStyle(node: Declaration, property: string, value: string): boolean {
  const isShorthand = property.startsWith('border') && shapeOf(property)[0] === 'slots'
  if (!isShorthand || isReset(property, value) || isBeside(node, /^border.*-style$/)) return false
  return !toTokens(value).some((word) =>
    /^(?:none|hidden|solid|dashed|dotted|0|0px)$/i.test(String(word)),
  )
}

/** Only the compiler multiplies or splits steps, and it cannot do so for a variable. */
function needsFixedValues(node: Declaration, value: string): boolean {
  if (!node.value.includes('var(') || /^matrix[^)]*\)$/.test(value)) return false
  const exact = drawableTransform(value, true)
  return exact.startsWith('matrix3d') || exact !== drawableTransform(value)
}

/** What to say of a value that converts, and may not do on a phone what its author expects. */
export function surpriseIn(node: Declaration, value: string): string | undefined {
  const property = node.prop.toLowerCase()
  const fitsContent = /^(?:width|height)$/.test(property) && /^(?:fit|max)-content$/.test(value)
  if (fitsContent && !isBeside(node, /^(?:align-self|position)$/)) {
    return 'is laid out as auto on a phone, so the box may stretch. Set align-self beside it.'
  }
  if (lacksLineStyle(node, property, value)) {
    return 'has no style, so resolveStyle draws no line, as in a browser. Add "solid".'
  }
  if (property === 'transform' && needsFixedValues(node, value)) {
    return 'is right on a phone only if the build can work it out. Write it without variables.'
  }
  return undefined
}
