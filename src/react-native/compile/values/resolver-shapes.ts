import type { Declaration, Shape } from '../../format.js'
import { attempt } from '../../resolver/evaluate.js'
import { expand } from '../../resolver/expand.js'
import { isReset } from './convert.js'
import { RELATIVE, toTokens } from './fold.js'
import {
  around,
  BORDER_SIDES,
  flexShape,
  keysOf,
  keysReplacedBy,
  shapeOf,
  SIDES,
} from './properties.js'

// The default export keeps the habits of its format. Where those differ from CSS, the resolver
// has a shape of its own.

const LINE = '^(none|hidden|solid|dashed|dotted|double|groove|ridge|inset|outset)$'

const border = (sides: string[]): Shape => [
  'slots',
  [
    [around('border', sides, 'Width').join(' '), '^([-+.\\d]|thin$|medium$|thick$)', '3'],
    [around('border', sides, 'Style').join(' '), LINE, 'none'],
    [around('border', sides, 'Color').join(' '), '^[#a-z]', 'currentcolor'],
  ],
  ['none'],
]

const SHAPES = new Map<string, Shape>([
  ['border', border([''])],
  ['border-style', ['box', around('border', SIDES, 'Style'), 'borderStyle']],
  // In a column with no height, a browser sizes `0%` by the content, and `0` as nothing.
  ['flex', flexShape('0%')],
  ['font-family', ['one', 'fontFamily']],
  ['place-content', shapeOf('place-content')],
  ['text-decoration', shapeOf('text-decoration')],
])
for (const [name, sides] of Object.entries(BORDER_SIDES)) {
  SHAPES.set(`border-${name}`, border(name === 'inline' ? ['Left', 'Right'] : sides))
  SHAPES.set(`border-${name}-style`, ['box', around('border', sides, 'Style')])
}

/** Where the initial value is not what React Native has when the key is absent. */
const INITIAL_VALUES = new Map([
  ['align-content', 'stretch'],
  ['box-sizing', 'content-box'],
  ['flex', '0 1 auto'],
  ['flex-direction', 'row'],
  ['flex-flow', 'row nowrap'],
  ['flex-shrink', '1'],
  ['position', 'static'],
  // An absent side or corner would show what is set for all of them.
  ['row-gap', '0'],
  ['column-gap', '0'],
  ['border', 'none'],
  ['border-style', 'none'],
  ...Object.keys(BORDER_SIDES).flatMap((side): Array<[string, string]> => [
    [`border-${side}`, 'none'],
    [`border-${side}-style`, 'none'],
    [`border-${side}-width`, '3px'],
    [`border-${side}-color`, 'currentcolor'],
  ]),
])

export const hasOwnShape = (property: string): boolean => SHAPES.has(property)

export const resolverShapeOf = (property: string): Shape =>
  SHAPES.get(property) ?? shapeOf(property)

/** A value that means the same to CSS, and that comes out right. */
export function resolverValueOf(property: string, value: string): string {
  if (/^(?:initial|unset)$/i.test(value) || (value === 'normal' && property.endsWith('-gap'))) {
    return /^border-.+-radius$/.test(property) ? '0' : (INITIAL_VALUES.get(property) ?? value)
  }
  // With no colour, a line has that of its text, which may be inherited or come from `style`.
  if (!/^text-decoration(?:-color)?$/.test(property)) return value
  return value.replace(/(?:^|\s)currentcolor(?=\s|$)/, '').trim()
}

/** Every key whose earlier value a declaration replaces in the resolver. */
export function keysOutdatedBy(property: string): string[] {
  const isWholeBorder = property === 'border' || property === 'border-style'
  const styles = isWholeBorder ? around('border', [...SIDES, 'Start', 'End'], 'Style') : []
  const keys = [...keysReplacedBy(property), ...keysOf(resolverShapeOf(property)), ...styles]
  return [...new Set(keys)].filter((key) => isWholeBorder || key !== 'borderStyle')
}

/** A declaration by a shape, worked out now unless it needs the element. */
export function declarationBy(
  shape: Shape,
  clears: string[],
  [property, value]: [string, string],
): Declaration {
  if (isReset(property, value)) return [clears, {}]
  const tokens = toTokens(value)
  const isFixed = !RELATIVE.test(value) && tokens.every((token) => typeof token === 'string')
  const style = isFixed && attempt(() => expand(shape, tokens, 0, 'currentcolor'))
  if (!style || Object.values(style).includes('currentcolor')) return [clears, shape, tokens]
  return [clears.filter((key) => !Object.hasOwn(style, key)), style]
}
