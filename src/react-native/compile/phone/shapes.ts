import type { Shape } from '../../format.js'
import { flexShape } from '../values/properties.js'
import { resolverShapeOf } from '../values/resolver-shapes.js'

export const OUTLINE: Shape = [
  'slots',
  [
    ['outlineWidth', '^([.\\d]|thin$|medium$|thick$)', '3'],
    ['outlineStyle', '^(none|auto|solid|dashed|dotted|double|groove|ridge|inset|outset)$', 'none'],
    ['outlineColor', '^[#a-z]', 'currentcolor'],
  ],
  ['none'],
]

/** A flex box reads only the first value of these. */
const placing = (key: string): Shape => [
  'slots',
  [
    [key, '.'],
    ['', '.'],
  ],
]

/** Where a phone gets other keys than the web. */
export const PHONE_SHAPES: ReadonlyMap<string, Shape> = new Map<string, Shape>([
  ['outline', OUTLINE],
  // The `shadow*` keys draw only on iOS, twice as soft, and inside `overflow: hidden`.
  ['box-shadow', ['one', 'boxShadow']],
  // The basis that React Native gives its own `flex: 1`.
  ['flex', flexShape('0')],
  ['place-items', placing('alignItems')],
  ['place-self', placing('alignSelf')],
  ['background-position', ['one', 'experimental_backgroundPosition']],
  ['background-repeat', ['one', 'experimental_backgroundRepeat']],
  ['background-size', ['one', 'experimental_backgroundSize']],
])

export const phoneShapeOf = (property: string): Shape =>
  PHONE_SHAPES.get(property) ?? resolverShapeOf(property)
