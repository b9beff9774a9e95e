import type { Shape, Longhand, Style } from '../format.js'
import { fail, join, round } from './evaluate.js'
import { patternOf } from './remember.js'

type ShapeOf<Kind> = Extract<Shape, [Kind, ...unknown[]]>

const NUMBER = /^[+-]?[\d.]+(e[+-]?\d+)?(px)?$/
/** The start of a call that takes lengths, another call whole, or a word. */
const TERM = /(blur|drop-shadow)\(|[\w-]+\(([^()]|\([^)]*\))*\)|[^\s(),]+/g
const AXES: Record<string, string> = {
  '': '',
  x: 'X',
  y: 'Y',
  z: '',
  '1,0,0': 'X',
  '0,1,0': 'Y',
  '0,0,1': '',
}

export const firstFamily = (list: unknown): unknown => /^["']?([^"',]*)/.exec(`${list}`)?.[1]

/** A word as React Native wants it under a key. `em` is the element's font size. */
function convert(key: string, text: string, em: number): unknown {
  const isPercent = text.endsWith('%')
  const value = parseFloat(text) / (isPercent ? 100 : 1)
  if (key === 'fontWeight') return text
  if (key === 'fontVariant') return text ? text.split(' ') : []
  if (key === 'fontFamily') return text.includes(',') ? text : firstFamily(text)
  if (key === 'aspectRatio') return value / Number(text.split('/')[1] ?? 1) || fail()
  if (key === 'lineHeight' ? !text.endsWith('px') : key === 'fontSize' && isPercent) {
    return round(value * em)
  }
  if (/^(rotate|skew)/.test(key)) return value ? text : value === 0 ? '0deg' : fail()
  // These stay text, where a number from JavaScript needs its unit.
  if (key === 'boxShadow' || key === 'filter') {
    return text.replace(TERM, (term) => (Number(term) ? `${term}px` : term))
  }
  return NUMBER.test(text) || (isPercent && /^(opacity|scale)/.test(key)) ? round(value) : text
}

/** `translate(1px, 2px)` is `[{ translateX: 1 }, { translateY: 2 }]`. */
function transformSteps(call: string): Style[] {
  const [name = ''] = call.split('(')
  const amounts = call.slice(name.length).match(TERM) ?? []
  const [x = '', y] = amounts
  if (name.startsWith('matrix')) return [{ [name]: amounts.map(Number) }]
  // React Native has no depth, and these steps change nothing.
  if (/^(translateZ\(0[a-z]*|scaleZ\(1)\)/.test(call)) return []
  const base = /^(translate|scale|skew)(3d)?$/.exec(name)?.[1]
  const isUniform = base === 'scale' && (!y || y === x)
  const steps = isUniform
    ? { scale: x }
    : base
      ? { [`${base}X`]: x, [`${base}Y`]: y || '0' }
      : { [name]: x }
  return Object.entries(steps).map(([key, text]) => ({ [key]: convert(key, text, 0) }))
}

/** `rotate: y 1deg` is `rotateY(1deg)`. React Native has no slanted axis. */
function callOf(property: string, words: string[]): string {
  if (property !== 'rotate') return `${property}(${words.join()})`
  const angle = words.find((word) => /\d[a-z]/.test(word)) ?? words[words.length - 1]
  const axis = words.filter((word) => word !== angle).join()
  return `rotate${AXES[axis.toLowerCase()] ?? fail()}(${angle})`
}

function assignToLonghands(
  longhands: Longhand[],
  words: string[],
): Array<string | undefined> | undefined {
  const filled: Array<string | undefined> = []
  const fits = words.every((word) =>
    longhands.some(([, pattern, , many], index) => {
      const taken = filled[index]
      if ((taken && !many) || !patternOf(pattern).test(word)) return false
      return (filled[index] = taken ? join([taken, word]) : word)
    }),
  )
  return fits ? filled : undefined
}

/** The keys that a declaration sets. Throws if its words do not fit its shape. */
export function expand(shape: Shape, words: string[], em = 0, color = 'black'): Style {
  const style: Style = {}
  // A space separates several keys, and `shadowOffset.width` names a key inside a key.
  const set = (keys: string, text: string | undefined): void => {
    if (!keys || text == null) return
    for (const key of keys.split(' ')) {
      const [outer = '', inner] = key.split('.')
      const value = convert(key, text, em)
      style[outer] = inner ? { ...(style[outer] as Style), [inner]: value } : value
    }
  }
  const [top = fail(), right = top, bottom = top, left = right] = words
  const text = join(words)
  if (/^(inherit|initial|unset|revert)/.test(top)) fail()

  const [kind] = shape
  if (kind === 'one') {
    const [, key] = shape as ShapeOf<'one'>
    set(key === 'backgroundColor' && text.includes('gradient(') ? 'backgroundImage' : key, text)
  } else if (kind === 'box') {
    const [, keys, short] = shape as ShapeOf<'box'>
    if (words.length > keys.length) fail()
    if (short && words.every((word) => word === top)) set(short, top)
    else keys.forEach((key, side) => set(key, [top, right, bottom, left][side]))
  } else if (kind === 'slots') {
    const [, longhands, none, whole] = shape as ShapeOf<'slots'>
    // React Native draws one text shadow, so of a list the top one stays.
    const comma = longhands[0]?.[0].startsWith('textShadow') ? words.indexOf(',') : -1
    const used = comma < 0 ? words : words.slice(0, comma)
    const filled = assignToLonghands(longhands, text === 'none' ? (none ?? fail()) : used)
    if (!filled) set(whole ?? fail(), text)
    else {
      longhands.forEach(([key, , initial], index) =>
        set(key, filled[index] ?? (initial === 'currentcolor' ? color : initial)),
      )
    }
  } else {
    const [, key] = shape as ShapeOf<'transform'>
    const calls = key === 'transform' ? words : [callOf(key, words)]
    style[key] = top === 'none' ? [] : calls.flatMap(transformSteps)
  }
  return style
}

/** React Native has one list, where CSS has four properties that apply in this order. */
export function mergeTransforms({ translate, rotate, scale, transform, ...style }: Style): Style {
  const steps = [translate, rotate, scale, transform].flatMap((list) => list ?? [])
  return steps.length > 0 ? { ...style, transform: steps } : style
}
