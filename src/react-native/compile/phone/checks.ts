import type { Check } from '../../format.js'
import { FONT_FAMILY } from './fonts.js'
import { PAINT_CHECKS } from './paint-checks.js'
import { COLOR, listOf, matching, NUMBER, oneOf, renaming } from './patterns.js'

// The style keys of React Native, and the values that each takes. Tests compare both with the
// tables, types and parsers of its oldest and its current release.

/** `start` is not `flex-start` where the key `reverser` turns the axis around. */
function alignment(values: string, normal: string, reverser?: string): Check {
  const aliases = (start: string, end: string) => ({
    '(?:un)?safe (.*)': '$2',
    'normal|stretch': normal,
    '(self-)?start': start,
    '(self-)?end': end,
  })
  const check = oneOf(values, aliases('flex-start', 'flex-end'))
  const rewrites = renaming(aliases('flex-end', 'flex-start'))
  return reverser ? { ...check, cases: [[['prop', reverser, 'reverse'], { rewrites }]] } : check
}

/** To a `Text`, left is the start and right is the end. A `TextInput` takes both as they are. */
const textAlign: Check = {
  ...oneOf('auto left right center justify', { start: 'left', end: 'right' }),
  cases: [
    [
      ['all', ['is', 'direction', 'rtl'], ['is', 'type', 'TextInput']],
      { rewrites: renaming({ start: 'right', end: 'left' }) },
    ],
    [
      ['is', 'direction', 'rtl'],
      { rewrites: renaming({ left: 'end', 'right|start': 'left', end: 'right' }) },
    ],
  ],
}

const BLEND_MODES =
  'normal multiply screen overlay darken lighten color-dodge color-burn hard-light ' +
  'soft-light difference exclusion hue saturation color luminosity'

/** Before 0.86, Android throws for `plus-lighter`. */
const mixBlendMode: Check = {
  ...oneOf(`${BLEND_MODES} plus-lighter`),
  cases: [
    [['all', ['is', 'platform', 'android'], ['not', ['>=', 'release', 86]]], oneOf(BLEND_MODES)],
  ],
}

const SPREAD = 'flex-start flex-end center space-between space-around space-evenly'
const ALIGN = 'flex-start flex-end center stretch baseline'
const STYLISTIC = (
  'one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen ' +
  'sixteen seventeen eighteen nineteen twenty'
).replace(/\w+/g, 'stylistic-$&')
const LIGATURES = 'common-ligatures discretionary-ligatures historical-ligatures contextual'

const number = matching(NUMBER)
const lineWidth = matching(NUMBER, ['^thin$', '1'], ['^medium$', '3'], ['^thick$', '5'])
const numberOrPercent = matching(`${NUMBER}%?`)
const dimension = matching(`${NUMBER}%?|auto`)
const size = matching(`${NUMBER}%?|auto|fit-content|max-content|stretch`)
const color = matching(COLOR)
const offset = matching(`\\{"width":${NUMBER},"height":${NUMBER}\\}`)

const each = (keys: string[], check: Check): Array<[string, Check]> =>
  keys.map((key) => [key, check])
const words = (text: string, prefix = '', suffix = ''): string[] =>
  text.split(' ').map((word) => prefix + word.replace('_', '') + suffix)

const LOGICAL = 'Block BlockStart BlockEnd Inline InlineStart InlineEnd'
const SPACING = `_ Top Right Bottom Left Start End Horizontal Vertical ${LOGICAL}`
const EDGES = '_ Top Right Bottom Left Start End'
const CORNERS =
  '_ TopLeft TopRight TopStart TopEnd BottomLeft BottomRight BottomStart BottomEnd ' +
  'StartStart StartEnd EndStart EndEnd'

export const CHECKS: ReadonlyMap<string, Check> = new Map([
  ...each(words('top right bottom left start end'), dimension),
  ...each(words('width height minWidth minHeight maxWidth maxHeight flexBasis'), size),
  ...each([...words(SPACING, 'margin'), ...words(`_ ${LOGICAL}`, 'inset')], dimension),
  ...each([...words(SPACING, 'padding'), ...words('gap rowGap columnGap')], numberOrPercent),
  ...each(words(CORNERS, 'border', 'Radius'), numberOrPercent),
  ...each([...words(EDGES, 'border', 'Width'), 'outlineWidth'], lineWidth),
  ...each(words(`${EDGES} Block BlockStart BlockEnd`, 'border', 'Color'), color),
  ...each(
    words('background outline overlay shadow textDecoration textShadow tint', '', 'Color'),
    color,
  ),
  ...each(
    words('aspectRatio elevation flex flexGrow flexShrink opacity outlineOffset zIndex'),
    number,
  ),
  ...each(
    words('fontSize letterSpacing lineHeight shadowOpacity shadowRadius textShadowRadius'),
    number,
  ),
  ...each(words('shadowOffset textShadowOffset'), offset),
  ...Object.entries({
    ...PAINT_CHECKS,
    alignContent: alignment(`${SPREAD} stretch`, 'stretch', 'flexWrap'),
    alignItems: alignment(ALIGN, 'stretch', 'flexWrap'),
    alignSelf: alignment(`auto ${ALIGN}`, 'stretch'),
    backfaceVisibility: oneOf('visible hidden'),
    borderCurve: oneOf('circular continuous'),
    borderStyle: oneOf('solid dotted dashed'),
    boxSizing: oneOf('border-box content-box'),
    color,
    cursor: oneOf('auto pointer'),
    direction: oneOf('inherit ltr rtl'),
    display: oneOf('none flex contents', { 'inline-flex': 'flex' }),
    flexDirection: oneOf('row column row-reverse column-reverse'),
    flexWrap: oneOf('wrap nowrap wrap-reverse'),
    fontFamily: FONT_FAMILY,
    fontStyle: oneOf('normal italic', { 'oblique.*': 'italic' }),
    fontVariant: oneOf(
      'small-caps oldstyle-nums lining-nums tabular-nums proportional-nums ' +
        `${LIGATURES} ${LIGATURES.replace(/\S+/g, 'no-$&')} ${STYLISTIC}`,
    ),
    fontVariationSettings: {
      ...matching(listOf(`["'].{4}["'] ${NUMBER}`, ' ?, ?')),
      keepsCase: 1 as const,
    },
    fontWeight: oneOf(
      'normal bold 100 200 300 400 500 600 700 800 900 ultralight thin light medium regular ' +
        'semibold condensedBold condensed heavy black',
      { condensedbold: 'condensedBold' },
    ),
    includeFontPadding: oneOf('true false'),
    isolation: oneOf('auto isolate'),
    justifyContent: alignment(SPREAD, 'flex-start', 'flexDirection'),
    mixBlendMode,
    objectFit: oneOf('cover contain fill scale-down none'),
    outlineStyle: oneOf('solid dotted dashed', { auto: 'solid' }),
    overflow: oneOf('visible hidden scroll', { auto: 'scroll', clip: 'hidden' }),
    pointerEvents: oneOf('box-none none box-only auto'),
    position: oneOf('absolute relative static'),
    resizeMode: oneOf('cover contain stretch repeat center none'),
    textAlign,
    textAlignVertical: oneOf('auto top bottom center'),
    textDecorationLine: oneOf('none underline line-through underline+line-through', {
      'line-through underline': 'underline line-through',
    }),
    textDecorationStyle: oneOf('solid double dotted dashed wavy'),
    textTransform: oneOf('none capitalize uppercase lowercase'),
    userSelect: oneOf('auto none text contain all'),
    verticalAlign: oneOf('auto top bottom middle'),
    writingDirection: oneOf('auto ltr rtl'),
  }),
])
