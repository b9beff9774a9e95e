import type { Check } from '../../format.js'

// The style keys of React Native 0.81, and the values that each takes. A test compares both with
// that package's own table and types.

const NUMBER = '-?[\\d.]+(e[-+]?\\d+)?'
const LENGTH = `(${NUMBER}px|0)`
const ANGLE = `${NUMBER}(deg|rad)`
/** The compiler has checked the names that it could see. */
const COLOR =
  '(#([\\da-f]{3,4}|[\\da-f]{6}|[\\da-f]{8})' +
  '|rgba?\\( ?[\\d.]+([ ,/]+[\\d.]+){2,3} ?\\)' +
  '|hsl\\( ?[\\d.]+([ ,]+[\\d.]+%){2} ?\\)|hsla\\( ?[\\d.]+([ ,]+[\\d.]+%){2}[ ,/]+[\\d.]+ ?\\)' +
  '|(?!(none|auto|invert|inset|currentcolor)\\b)[a-z]+)'
const POSITION = `${NUMBER}(px|%)`
const STOP = `(${COLOR}( ${POSITION}){0,2}|${POSITION})`
const DIRECTION = `(${NUMBER}(deg|rad|grad|turn)|to( (top|bottom|left|right)){1,2})`
const SHADOW = `(inset )?(${COLOR} )?${LENGTH} ${LENGTH}( (?!-)${LENGTH}( ${LENGTH})?)?( ${COLOR})?( inset)?`
const FILTER =
  '((brightness|contrast|grayscale|invert|opacity|saturate|sepia)\\([\\d.]+%?\\)' +
  `|blur\\((?!-)${LENGTH}\\)|hue-rotate\\((${ANGLE}|0)\\)` +
  `|drop-shadow\\((${COLOR} )?${LENGTH}( ${LENGTH}){1,2}( ${COLOR})?\\))`
const STEP =
  `\\{"(translate[XY]":(${NUMBER}|"${NUMBER}%")|scale[XY]?":${NUMBER}` +
  `|perspective":(?!0\\})${NUMBER}|(rotate[XYZ]?|skew[XY])":"${ANGLE}")\\}`
const ORIGIN = '(center|\\d+(px|%)|0)'

const listOf = (item: string, gap: string): string => `${item}(${gap}${item})*`
const matching = (pattern: string, ...rewrites: Array<[string, string]>): Check => ({
  accepts: `^(${pattern})$`,
  ...(rewrites.length > 0 && { rewrites }),
})
const oneOf = (words: string, aliases: Record<string, string> = {}): Check =>
  matching(
    words.replaceAll(' ', '|').replaceAll('+', ' '),
    ...Object.entries(aliases).map(([from, to]): [string, string] => [`^(${from})$`, to]),
  )

const FLEX_ALIASES = {
  '(?:un)?safe (.*)': '$2',
  '(?:self-)?(start|end)': 'flex-$2',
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

/** A font's name is any text, and keeps its case. */
export const UNCHECKED_KEY = 'fontFamily'

export const CHECKS: ReadonlyMap<string, Check> = new Map([
  ...each(words('top right bottom left start end flexBasis'), dimension),
  ...each(words('width height minWidth minHeight maxWidth maxHeight'), dimension),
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
    alignContent: oneOf(`${SPREAD} stretch`, FLEX_ALIASES),
    alignItems: oneOf(ALIGN, FLEX_ALIASES),
    alignSelf: oneOf(`auto ${ALIGN}`, FLEX_ALIASES),
    backfaceVisibility: oneOf('visible hidden'),
    borderCurve: oneOf('circular continuous'),
    borderStyle: oneOf('solid dotted dashed'),
    boxShadow: matching(listOf(SHADOW, ' ?, ?')),
    boxSizing: oneOf('border-box content-box'),
    color,
    cursor: oneOf('auto pointer'),
    direction: oneOf('inherit ltr rtl'),
    display: oneOf('none flex contents', { 'inline-flex': 'flex' }),
    experimental_backgroundImage: matching(
      listOf(`linear-gradient\\((${DIRECTION}, ?)?${STOP}(, ?${STOP})+\\)`, ', ?'),
      ['\\( ', '('],
      [' \\)', ')'],
      // React Native blends in sRGB, and wants a unit on each position.
      [' ?\\bin [a-z-]+( [a-z]+ hue)?', ''],
      ['\\([, ]+', '('],
      ['([a-z\\d)]) 0(?=[,)])', '$1 0%'],
    ),
    filter: matching(listOf(FILTER, ' ')),
    flexDirection: oneOf('row column row-reverse column-reverse'),
    flexWrap: oneOf('wrap nowrap wrap-reverse'),
    fontStyle: oneOf('normal italic', { 'oblique.*': 'italic' }),
    fontVariant: oneOf(
      'small-caps oldstyle-nums lining-nums tabular-nums proportional-nums ' +
        `${LIGATURES} ${LIGATURES.replace(/\S+/g, 'no-$&')} ${STYLISTIC}`,
    ),
    fontWeight: oneOf(
      'normal bold 100 200 300 400 500 600 700 800 900 ultralight thin light medium regular ' +
        'semibold condensedBold condensed heavy black',
      { condensedbold: 'condensedBold' },
    ),
    includeFontPadding: oneOf('true false'),
    isolation: oneOf('auto isolate'),
    justifyContent: oneOf(SPREAD, FLEX_ALIASES),
    mixBlendMode: oneOf(
      'normal multiply screen overlay darken lighten color-dodge color-burn hard-light ' +
        'soft-light difference exclusion hue saturation color luminosity',
    ),
    objectFit: oneOf('cover contain fill scale-down none'),
    outlineStyle: oneOf('solid dotted dashed', { auto: 'solid' }),
    overflow: oneOf('visible hidden scroll', { auto: 'scroll', clip: 'hidden' }),
    pointerEvents: oneOf('box-none none box-only auto'),
    position: oneOf('absolute relative static'),
    resizeMode: oneOf('cover contain stretch repeat center none'),
    // React Native swaps left and right in a right-to-left layout.
    textAlign: oneOf('auto left right center justify', { start: 'left', end: 'right' }),
    textAlignVertical: oneOf('auto top bottom center'),
    textDecorationLine: oneOf('none underline line-through underline+line-through', {
      'line-through underline': 'underline line-through',
    }),
    textDecorationStyle: oneOf('solid double dotted dashed'),
    textTransform: oneOf('none capitalize uppercase lowercase'),
    transform: matching(`\\[${listOf(STEP, ',')}\\]`),
    // React Native misreads a sign or a fraction here, and throws on a side in the wrong place.
    transformOrigin: matching(
      `(?!0$)(left|right|${ORIGIN})( (top|bottom|${ORIGIN})( (\\d+px|0))?)?|(top|bottom)( (left|right|center))?`,
    ),
    userSelect: oneOf('auto none text contain all'),
    verticalAlign: oneOf('auto top bottom middle'),
    writingDirection: oneOf('auto ltr rtl'),
  }),
])
