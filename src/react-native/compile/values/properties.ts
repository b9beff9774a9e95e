import { getPropertyName } from 'css-to-react-native'
import type { Shape, Longhand } from '../../format.js'
import { drawableTransform } from './transforms.js'

export const SIDES = ['Top', 'Right', 'Bottom', 'Left']
const CORNERS = ['TopLeft', 'TopRight', 'BottomRight', 'BottomLeft']

const LENGTH = '^[-+]?[.\\d]'
const NUMBER = '^[.\\d]+$'
const COLOR = '^(?!inset$)[#a-z]'

export const around = (prefix: string, parts: string[], suffix = ''): string[] =>
  parts.map((part) => prefix + part + suffix)

const border = (sides: string[]): Shape => [
  'slots',
  [
    [around('border', sides, 'Width').join(' '), LENGTH, '1'],
    ['borderStyle', '^(solid|dashed|dotted)$', sides.includes('') ? 'solid' : undefined],
    [around('border', sides, 'Color').join(' '), '^(?!none$)[#a-z]', 'currentcolor'],
  ],
  ['0'],
]

const offset = (prefix: string): Longhand[] => [
  [`${prefix}Offset.width`, LENGTH],
  [`${prefix}Offset.height`, LENGTH],
]

const shadow = (prefix: string): Longhand[] => [
  ...offset(prefix),
  [`${prefix}Radius`, LENGTH, '0'],
  [`${prefix}Color`, COLOR, 'currentcolor'],
]

/** `basis` is what `flex: 1` leaves unsaid. */
export const flexShape = (basis: string): Shape => [
  'slots',
  [
    ['flexGrow', NUMBER, '1'],
    ['flexShrink', NUMBER, '1'],
    ['flexBasis', `${LENGTH}|^auto$|\\(`, basis],
  ],
  ['0', '0', 'auto'],
]

/** Each mirrors what css-to-react-native does, for values that are known only at run time. */
const SHAPES = new Map<string, Shape>([
  ['background', ['one', 'backgroundColor']],
  ['margin', ['box', around('margin', SIDES)]],
  ['padding', ['box', around('padding', SIDES)]],
  ['inset', ['box', ['top', 'right', 'bottom', 'left']]],
  ['gap', ['box', ['rowGap', 'columnGap'], 'gap']],
  ['border', border([''])],
  ['border-width', ['box', around('border', SIDES, 'Width'), 'borderWidth']],
  ['border-color', ['box', around('border', SIDES, 'Color'), 'borderColor']],
  ['border-radius', ['box', around('border', CORNERS, 'Radius'), 'borderRadius']],
  ['border-start-start-radius', ['one', 'borderTopStartRadius']],
  ['border-start-end-radius', ['one', 'borderTopEndRadius']],
  ['border-end-start-radius', ['one', 'borderBottomStartRadius']],
  ['border-end-end-radius', ['one', 'borderBottomEndRadius']],
  [
    'box-shadow',
    ['slots', [...shadow('shadow'), ['shadowOpacity', '^$', '1']], undefined, 'boxShadow'],
  ],
  ['shadow-offset', ['slots', offset('shadow')]],
  ['text-shadow-offset', ['slots', offset('textShadow')]],
  ['text-shadow', ['slots', shadow('textShadow')]],
  ['flex', flexShape('0')],
  [
    'flex-flow',
    [
      'slots',
      [
        ['flexWrap', 'wrap', 'nowrap'],
        ['flexDirection', '^(row|column)', 'row'],
      ],
    ],
  ],
  ['place-content', ['box', ['alignContent', 'justifyContent']]],
  [
    'text-decoration',
    [
      'slots',
      [
        ['textDecorationLine', '^(none|underline|line-through)$', 'none', 1],
        ['textDecorationStyle', '^(solid|double|dotted|dashed|wavy)$', 'solid'],
        ['textDecorationColor', COLOR],
      ],
      ['none'],
    ],
  ],
  [
    'font',
    [
      'slots',
      [
        ['', '^(normal|/)$', '', 1],
        ['fontStyle', '^italic$', 'normal'],
        ['fontWeight', '^([1-9]00|bold)$', 'normal'],
        ['fontVariant', '^small-caps$', ''],
        ['fontSize', LENGTH],
        ['lineHeight', LENGTH],
        ['fontFamily', '^\\D', '', 1],
      ],
    ],
  ],
])

for (const name of ['transform', 'translate', 'rotate', 'scale'])
  SHAPES.set(name, ['transform', name])

// A pair is physical, so that it takes its turn in the cascade with `margin-left` and the like.
// One inline side stays logical, so that it follows the app's direction.
const LOGICAL_SIDES: Record<string, string[]> = {
  block: ['Top', 'Bottom'],
  'block-start': ['Top'],
  'block-end': ['Bottom'],
  inline: ['Start', 'End'],
  'inline-start': ['Start'],
  'inline-end': ['End'],
}
const PHYSICAL_SIDES = Object.fromEntries(SIDES.map((side) => [side.toLowerCase(), [side]]))
export const BORDER_SIDES = { ...PHYSICAL_SIDES, ...LOGICAL_SIDES }

function sidesShape(sides: string[], keyOf: (side: string) => string): Shape {
  const keys = sides.map(keyOf)
  if (keys.length === 1) return ['one', keys.join()]
  const both = sides[0] === 'Start' ? `${keyOf('Left')} ${keyOf('Right')}` : undefined
  return both ? ['box', keys, both] : ['box', keys]
}

for (const [name, sides] of Object.entries(BORDER_SIDES)) {
  SHAPES.set(`border-${name}`, border(name === 'inline' ? ['Left', 'Right'] : sides))
  SHAPES.set(
    `border-${name}-width`,
    sidesShape(sides, (side) => `border${side}Width`),
  )
  SHAPES.set(
    `border-${name}-color`,
    sidesShape(sides, (side) => `border${side}Color`),
  )
  // React Native has one style for all four sides.
  SHAPES.set(`border-${name}-style`, ['one', 'borderStyle'])
  SHAPES.set(
    `margin-${name}`,
    sidesShape(sides, (side) => `margin${side}`),
  )
  SHAPES.set(
    `padding-${name}`,
    sidesShape(sides, (side) => `padding${side}`),
  )
  if (name in LOGICAL_SIDES)
    SHAPES.set(
      `inset-${name}`,
      sidesShape(sides, (side) => side.toLowerCase()),
    )
}
for (const [logical, size] of [
  ['inline', 'Width'],
  ['block', 'Height'],
] as const) {
  SHAPES.set(`${logical}-size`, ['one', size.toLowerCase()])
  for (const bound of ['min', 'max']) SHAPES.set(`${bound}-${logical}-size`, ['one', bound + size])
}

const LINE_WIDTHS: Record<string, string> = { thin: '1px', medium: '3px', thick: '5px' }

/** A border's shorthand with its width in pixels. */
export const withLineWidth = (property: string, value: string): string =>
  property.startsWith('border') && shapeOf(property)[0] === 'slots'
    ? value.replace(/(?<!\S)(?:thin|medium|thick)(?!\S)/, (word) => LINE_WIDTHS[word] ?? word)
    : value

/** A declaration that the default export can hold, and that looks the same. */
export function equivalentOf(property: string, value: string): [property: string, value: string] {
  // A side cannot have a style of its own, but it can have no width, which looks the same as none.
  const hidesSide = /^border-.+-style$/.test(property) && /^(?:none|hidden)$/.test(value)
  const isBorder = property.startsWith('border') && shapeOf(property)[0] === 'slots'
  if (isBorder && value !== 'none' && /(?<!\S)(?:none|hidden)(?!\S)/.test(value))
    return [property, '0']
  if (hidesSide) return [property.replace(/style$/, 'width'), '0']
  return [
    property,
    property === 'transform' ? drawableTransform(value) : withLineWidth(property, value),
  ]
}

export const SHAPED_PROPERTIES: readonly string[] = [...SHAPES.keys()]

export const shapeOf = (property: string): Shape =>
  SHAPES.get(property) ?? ['one', getPropertyName(property)]

/** The top-level keys that a shape can set. */
export function keysOf(shape: Shape): string[] {
  let written = [shape[1] as string]
  if (shape[0] === 'box') written = [...shape[1], shape[2] ?? '']
  if (shape[0] === 'slots') written = [...shape[1].map(([key]) => key), shape[3] ?? '']
  return written.flatMap((key) => key.replace(/\..*/, '').split(' ')).filter(Boolean)
}

/** In React Native the narrower key wins whatever its order, so a shorthand has to remove those. */
function narrowerKeys(key: string): string[] {
  const [, prefix = '', suffix = ''] = /^(border)(Width|Color)$/.exec(key) ?? []
  if (prefix) return around(prefix, [...SIDES, 'Start', 'End'], suffix)
  const [, box = '', axis] = /^(margin|padding)(Horizontal|Vertical)$/.exec(key) ?? []
  if (axis) return around(box, axis === 'Vertical' ? ['Top', 'Bottom'] : ['Left', 'Right'])
  if (key !== 'borderRadius') return []
  return around('border', [...CORNERS, 'TopStart', 'TopEnd', 'BottomStart', 'BottomEnd'], 'Radius')
}

/** Every key whose earlier value a declaration of this property replaces. */
export function keysReplacedBy(property: string): string[] {
  const keys = keysOf(shapeOf(property))
  if (property === 'margin' || property === 'padding')
    keys.push(...around(property, ['Start', 'End']))
  if (property === 'inset') keys.push('start', 'end')
  // One side's shorthand must leave the other sides their style.
  const kept = property.startsWith('border-') && !property.endsWith('-style') ? 'borderStyle' : ''
  return [...new Set([...keys, ...keys.flatMap(narrowerKeys)])].filter((key) => key && key !== kept)
}
