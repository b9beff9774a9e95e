import { calc } from '@csstools/css-calc'
import {
  isFunctionNode,
  isSimpleBlockNode,
  isTokenNode,
  parseListOfComponentValues,
} from '@csstools/css-parser-algorithms'
import type { ComponentValue } from '@csstools/css-parser-algorithms'
import { isTokenDimension, isTokenIdent, tokenize } from '@csstools/css-tokenizer'
import { toRgba } from '../../../core/color/to-rgba.js'
import { checkDepth } from '../../../core/problems/limits.js'
import type { Token } from '../../format.js'

export const COLOR_FUNCTION =
  /^(?:rgba?|hsla?|hwb|(?:ok)?l(?:ab|ch)|color(?:-mix)?|contrast-color)$/
const MATH_FUNCTION = /^(?:calc|min|max|clamp)$/

const READABLE_COLOR =
  /^(?:rgba?\(\s*\d+(?:\s*,\s*\d+){2}(?:\s*,\s*[\d.]+)?|hsl\(\s*[\d.]+(?:\s*,\s*[\d.]+%){2}|hsla\(\s*[\d.]+(?:\s*,\s*[\d.]+%){2}\s*,\s*[\d.]+)\s*\)$/
/** What only the element can tell. */
export const RELATIVE =
  /\b(?:var|env)\(|\blight-dark\(|\bcurrentcolor\b|[\d.](?:em|vw|vh|vmin|vmax)\b/i

const PIXELS: Record<string, number> = { in: 96, cm: 96 / 2.54, mm: 96 / 25.4, pt: 4 / 3, pc: 16 }
const DEGREES: Record<string, number> = { turn: 360, grad: 0.9 }
/** React Native cannot take an infinite length, which is how Tailwind rounds a pill. */
const NEARLY_INFINITE = '9999'

function parse(css: string): ComponentValue[] {
  const tokens = tokenize({ css })
  let depth = 0
  for (const [type] of tokens) {
    if (type === 'function-token' || /^[([{]-/.test(type)) checkDepth(++depth)
    else if (/^[)\]}]-/.test(type)) depth--
  }
  return parseListOfComponentValues(tokens)
}

/** A colour function as React Native reads it; `undefined` if it is none, or needs a context. */
export function nativeColor(text: string): string | undefined {
  if (!COLOR_FUNCTION.test(text.slice(0, text.indexOf('(')).toLowerCase())) return undefined
  if (READABLE_COLOR.test(text)) return text
  const [red, green, blue, alpha] = toRgba(text) ?? []
  if (alpha === undefined) return undefined
  return alpha === 1
    ? `rgb(${red}, ${green}, ${blue})`
    : `rgba(${red}, ${green}, ${blue}, ${alpha})`
}

/** A value in which only the colour functions change, to what React Native reads. */
export function withNativeColors(value: string): string {
  const converted = (node: ComponentValue): string => {
    if (!isFunctionNode(node)) return node.toString()
    const text = `${node.name[1]}${node.value.map(converted).join('')}${node.endToken[1]}`
    return nativeColor(text) ?? text
  }
  return /(?:rgb|hsl|hwb|lab|lch|color)[\w-]*\(/i.test(value)
    ? parse(value).map(converted).join('')
    : value
}

export interface Folding {
  rem: number
  /** Off for the default export, whose format leaves `12pt` as it is. */
  absoluteUnits: boolean
}

function foldToken(node: ComponentValue, { rem, absoluteUnits }: Folding, isMath: boolean): string {
  const token = isTokenNode(node) ? node.value : undefined
  if (token && isTokenIdent(token)) {
    const word = token[4].value.toLowerCase()
    if (word === 'currentcolor') return word
    if (word === 'infinity' && isMath) return NEARLY_INFINITE
  }
  if (!token || !isTokenDimension(token)) return node.toString()
  const { value } = token[4]
  const unit = token[4].unit.toLowerCase()
  if (unit === 'rem' || unit === 'px')
    return `${unit === 'rem' ? value * rem : token[1].slice(0, -2)}px`
  if (absoluteUnits && Object.hasOwn(PIXELS, unit)) return `${value * (PIXELS[unit] ?? 1)}px`
  if (Object.hasOwn(DEGREES, unit)) return `${value * (DEGREES[unit] ?? 1)}deg`
  // A window has no toolbars that come and go, so `dvh`, `svh` and `lvh` are all `vh`.
  const viewport = /^[dsl]?(v(?:w|h|min|max))$/.exec(unit)?.[1]
  return viewport && viewport !== token[4].unit ? `${value}${viewport}` : token[1]
}

function foldNodes(nodes: ComponentValue[], folding: Folding, isMath = false): string {
  const texts = nodes.map((node) => {
    if (isSimpleBlockNode(node)) {
      return node.startToken[1] + foldNodes(node.value, folding, isMath) + node.endToken[1]
    }
    if (!isFunctionNode(node)) return foldToken(node, folding, isMath)
    const inMath = isMath || MATH_FUNCTION.test(node.getName().toLowerCase())
    const text = `${node.name[1]}${foldNodes(node.value, folding, inMath).trim()})`
    return nativeColor(text) ?? calc(text, { toCanonicalUnits: true, precision: 8 })
  })
  return texts.join('')
}

/** Works out what needs no element: `rem`, `calc()` and modern colours. The rest stays as written. */
export const fold = (value: string, folding: Folding): string => foldNodes(parse(value), folding)

function tokensOf(nodes: ComponentValue[], isMath: boolean): Token[] {
  return nodes.flatMap((node): Token[] => {
    const text = node.toString()
    if (isSimpleBlockNode(node) && isMath) return [['calc', ...tokensOf(node.value, true)]]
    if (!isFunctionNode(node)) return /^\s*$|^\/\*/.test(text) ? [] : [text]
    const written = node.getName()
    const name = /^(?:translate|scale|rotate|skew)/.test(written) ? written : written.toLowerCase()
    const isOpen = RELATIVE.test(text) || MATH_FUNCTION.test(name)
    const inMath = MATH_FUNCTION.test(name) || (isMath && /^(?:var|env)$/.test(name))
    return [isOpen ? [name, ...tokensOf(node.value, inMath)] : text]
  })
}

/** A folded value in the form that the resolver evaluates. */
export const toTokens = (folded: string): Token[] => tokensOf(parse(folded), false)

export function* callsIn(tokens: Token[]): Generator<Exclude<Token, string>> {
  for (const token of tokens) {
    if (typeof token === 'string') continue
    yield token
    yield* callsIn(token.slice(1))
  }
}

export const textOf = (token: Token): string =>
  typeof token === 'string' ? token : `${token[0]}(${token.slice(1).map(textOf).join(' ')})`

/** The name of a function such as `calc` that folding could not work out. */
export const mathIn = (tokens: Token[]): string | undefined =>
  [...callsIn(tokens)].find(([name]) => MATH_FUNCTION.test(name))?.[0]

export const variablesIn = (tokens: Token[]): string[] =>
  [...callsIn(tokens)].flatMap(([name, first]) => (name === 'var' ? [String(first)] : []))
