import { color } from '@csstools/css-color-parser'
import type { ColorData } from '@csstools/css-color-parser'
import { isFunctionNode, parseComponentValue } from '@csstools/css-parser-algorithms'
import type { ComponentValue } from '@csstools/css-parser-algorithms'
import { tokenize } from '@csstools/css-tokenizer'

// The library follows the specification to the letter. This file holds where Chromium does not.

function parse(css: string): ComponentValue | undefined {
  return parseComponentValue(tokenize({ css }), { onParseError() {} })
}

function colorOf(css: string): ColorData | undefined {
  const node = parse(css)
  return (node && color(node)) || undefined
}

/** Below this chroma, a colour that is converted to OKLCH for a mix brings no hue to it. */
const NEARLY_GREY = 0.02

function withoutFaintHue(operand: string): string {
  const data = colorOf(operand)
  if (!data || data.colorNotation === 'oklch') return operand
  const chroma = colorOf(`oklch(from ${operand} l c h)`)?.channels[1] ?? Infinity
  return chroma <= NEARLY_GREY ? `oklch(from ${operand} l c none / alpha)` : operand
}

function withoutFaintHues(node: ComponentValue): string {
  if (!isFunctionNode(node)) return String(node)
  const parts = node.value.map(withoutFaintHues)
  const mixesHues = /^\s*in\s+oklch\b/i.test(parts.join(''))
  return `${node.name[1]}${(mixesHues ? parts.map(withoutFaintHue) : parts).join('')})`
}

/** A saturation or a whiteness that is written out of range is clamped. A computed one is not. */
function clamped(data: ColorData, text: string): ColorData {
  if (!/^h(?:sla?|wb)\((?!\s*from\b)(?:[^(]*$|[^(]*,)/i.test(text)) return data
  const [hue, second, third] = data.channels
  const most = data.colorNotation === 'hsl' ? 100 : Infinity
  return { ...data, channels: [hue, Math.min(Math.max(second, 0), most), Math.max(third, 0)] }
}

/** A colour as Chromium paints it; `undefined` if the text is none, or needs a context. */
export function asPainted(written: string): ColorData | undefined {
  const mix = /in\s+oklch/i.test(written) ? parse(written) : undefined
  const text = mix ? withoutFaintHues(mix) : written
  const data = colorOf(text)
  if (typeof data?.alpha !== 'number') return undefined
  // By its lightness alone, `oklch(100% 0.3 20)` would be white.
  const hasLightness = /^(?:ok)?l(?:ab|ch)$/.test(data.colorNotation)
  return hasLightness ? colorOf(`color(from ${text} srgb r g b / alpha)`) : clamped(data, text)
}
