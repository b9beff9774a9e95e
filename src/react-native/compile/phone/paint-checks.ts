import type { Check } from '../../format.js'
import { ANGLE, COLOR, LENGTH, listOf, matching, NUMBER } from './patterns.js'
import type { Rewrite } from './patterns.js'

// What React Native parses from text or from lists. Where one of its parsers misreads a value, in
// any release that we support, a rewrite gives the same value in a form that it reads.

const OFFSET = `${NUMBER}(px|%)`
const X = `(left|center|right|${OFFSET}|0)`
const Y = `(top|center|bottom|${OFFSET}|0)`
const FROM_X = `(left|right) (${OFFSET}|0)`
const FROM_Y = `(top|bottom) (${OFFSET}|0)`
const POINT = `(${X}( ${Y})?|top|bottom|${FROM_X} ${FROM_Y})`
/** `top left` is `left top`. */
const X_FIRST: Rewrite[] = [
  ['\\b(top|bottom)( \\S*\\d\\S*)? (left|right|center)( [^\\s,]*\\d[^\\s,]*)?', '$3$4 $1$2'],
  ['\\bcenter (left|right)( [^\\s,]*\\d[^\\s,]*)?(?=,|$)', '$1$2 center'],
]

const STOP = `(${COLOR}( ${OFFSET}){0,2}|${OFFSET})`
const DIRECTION = `(${NUMBER}(deg|rad|grad|turn)|to( (top|bottom|left|right)){1,2})`
const ENDING_SHAPE = `((circle|ellipse|(closest|farthest)-(side|corner)|${OFFSET} ${OFFSET}) ?){0,2}`
const GRADIENT =
  `(linear-gradient\\((${DIRECTION}, ?)?|radial-gradient\\((${ENDING_SHAPE}(at ${POINT})?, ?)?)` +
  `${STOP}(, ?${STOP})+\\)`
const BARE_ZERO: Rewrite = ['([a-z\\d)%]) 0(?=[ ,)])', '$1 0%']

const backgroundImage = matching(
  listOf(GRADIENT, ', ?'),
  ['\\( ', '('],
  [' \\)', ')'],
  // React Native blends in sRGB.
  [' ?\\bin [a-z-]+( [a-z]+ hue)?', ''],
  ['\\([, ]+', '('],
  ['(linear-gradient\\(0),', '$1deg,'],
  BARE_ZERO,
  BARE_ZERO,
  // After a single radius, 0.81 skips the position.
  ['(radial-gradient\\()(?:circle )?([\\d.]+px)(?: circle)?(?= at|,)', '$1circle $2 $2'],
  ...X_FIRST,
)

/** A lone length has become a number by now, and has to be text again. */
const IN_PIXELS: Rewrite = [`^${NUMBER}$`, '$&px']
const SIZE = `(auto|[\\d.]+(px|%))`
const REPEAT = '(repeat|space|round|no-repeat)'

const backgroundSize = matching(
  listOf(`${SIZE}( ${SIZE})?`, ', ?'),
  IN_PIXELS,
  // A gradient has no proportions of its own.
  ['cover|contain', '100% 100%'],
  ['(^|[ ,])0(?=[ ,]|$)', '$10px'],
)

const OFFSETS = `${LENGTH} ${LENGTH}( (?!-)${LENGTH}( ${LENGTH})?)?`
const BESIDE = `(inset|${COLOR})`
const ANY_LENGTHS = '[-\\d.px]+(?: [-\\d.px]+)+'

const boxShadow = matching(listOf(`(${BESIDE} ){0,2}${OFFSETS}( ${BESIDE}){0,2}`, ' ?, ?'), [
  `(^|, ?)((?:inset )?${ANY_LENGTHS}(?: inset)?)(?= ?,|$)`,
  '$1$2 currentcolor',
])

const FILTER =
  '((brightness|contrast|grayscale|invert|opacity|saturate|sepia)\\([\\d.]+%?\\)' +
  `|blur\\((?!-)${LENGTH}\\)|hue-rotate\\((${ANGLE}|0)\\)` +
  `|drop-shadow\\((${COLOR} )?${LENGTH}( ${LENGTH}){1,2}( ${COLOR})?\\))`

const filter = matching(listOf(FILTER, ' '), [
  `(drop-shadow\\(${ANY_LENGTHS})\\)`,
  '$1 currentcolor)',
])

const STEP =
  `\\{"(translate[XY]":(${NUMBER}|"${NUMBER}%")|scale[XY]?":${NUMBER}` +
  `|perspective":(?!0\\})${NUMBER}|(rotate[XYZ]?|skew[XY])":"${ANGLE}")\\}`
const PAIR = '([^,]+,[^,\\]]+)'

/** React Native drops a list in which a matrix is not alone. */
const transform = matching(
  `\\[(${listOf(STEP, ',')}|\\{"matrix":\\[(${NUMBER},){15}${NUMBER}\\]\\})\\]`,
  [`"matrix":\\[${PAIR},${PAIR},${PAIR}\\]`, '"matrix":[$1,0,0,$2,0,0,0,0,1,0,$3,0,1]'],
  ['matrix3d', 'matrix'],
)

const WHOLE = '(center|\\d+(px|%)|0)'
const LISTED = `(${NUMBER}|"${NUMBER}%")`
const inList = (word: string): string => `${word}(?=.*\\]$)`

/** In text, 0.81 misreads a sign or a fraction, so such an origin becomes a list. */
const transformOrigin = matching(
  `(?!0$)(left|right|${WHOLE})( (top|bottom|${WHOLE})( (\\d+px|0))?)?|(top|bottom)( (left|right|center))?` +
    `|\\[${LISTED},${LISTED},${NUMBER}\\]`,
  ['^(top|bottom) (left|right|center) ', '$2 $1 '],
  ['^center (left|right)\\b', '$1 center'],
  [`^(${NUMBER}|\\S*[-.]\\S*)$`, '[$1,center,0]'],
  ['^(?=.*[-.])(\\S+) (\\S+)$', '[$1,$2,0]'],
  ['^(?=.*[-.])(\\S+) (\\S+) (\\S+)$', '[$1,$2,$3]'],
  [inList('(left|top)'), '0'],
  [inList('(right|bottom)'), '100%'],
  [inList('center'), '50%'],
  [inList('px'), ''],
  [inList('([[,]-?)\\.'), '$10.'],
  [inList('[-\\d.]+%'), '"$&"'],
)

export const PAINT_CHECKS: Record<string, Check> = {
  boxShadow,
  filter,
  transform,
  transformOrigin,
  // The names without a prefix came later, and these still work.
  experimental_backgroundImage: backgroundImage,
  experimental_backgroundPosition: matching(
    listOf(POINT, ', ?'),
    IN_PIXELS,
    ...X_FIRST,
    // A position of three values gets its fourth.
    ['((?:left|right) \\S*\\d\\S*) (top|bottom)(?=,|$)', '$1 $2 0'],
    ['((?:left|right) \\S*\\d\\S*) center', '$1 top 50%'],
    ['(left|right) ((?:top|bottom) [^\\s,]*\\d)', '$1 0 $2'],
    ['center ((?:top|bottom) [^\\s,]*\\d)', 'left 50% $1'],
  ),
  experimental_backgroundRepeat: matching(listOf(`(repeat-[xy]|${REPEAT}( ${REPEAT})?)`, ', ?')),
  experimental_backgroundSize: backgroundSize,
}
